// A folder's path is its names joined by `/`; the top of an app is the empty path.

export function parentOf(path: string): string {
  return path.slice(0, Math.max(path.lastIndexOf("/"), 0));
}

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

export function pathIn(parent: string, name: string): string {
  return parent === "" ? name : `${parent}/${name}`;
}

/** True for the folder itself, and for any at any depth inside it. */
export function isWithin(path: string, folder: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** The folder and all that hold it, innermost first, the top left out. */
export function lineOf(path: string): string[] {
  return path === "" ? [] : [path, ...lineOf(parentOf(path))];
}

/** Leaves out each folder that lies inside another of them. */
export function outermost(folders: Iterable<string>): string[] {
  const all = new Set(folders);
  return [...all].filter((path) => !lineOf(parentOf(path)).some((above) => all.has(above)));
}
