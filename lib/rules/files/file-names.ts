// Names that Windows, macOS and Linux all take, and tell apart in the same way.

const MAX_NAME = 50;
const MAX_DIRECTORY = 110;
const DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³])(?= *(\.|$))/i;

export const FILES = {
  facts: "facts.json",
  lock: "floe.lock",
  rules: "rules",
  lists: "lists",
  shared: "shared",
  workflows: "workflows",
  schemas: "schemas",
} as const;

export function schemaPath(name: string): string {
  return `${FILES.schemas}/floe-${name}.json`;
}

/** The same for any two paths that a file system may take for one. */
export function folded(path: string): string {
  return path.normalize("NFKD").toLowerCase().toUpperCase();
}

function shortened(name: string): string {
  return Array.from(name).slice(0, MAX_NAME).join("");
}

/** `checkout-discount` for "Checkout discount". */
export function fileStem(name: string): string {
  const words =
    name
      .toLowerCase()
      .normalize("NFC")
      .match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
  const stem = shortened(words.join("-")).replace(/-$/, "");
  return stem.replace(DEVICE, "$1-") || "unnamed";
}

/** The directory for a folder of rules: the folder itself, where its names allow. */
export function directoryFor(folder: string): string {
  const names: string[] = [];
  for (const name of folder.split("/").filter(Boolean)) {
    const safe = shortened(name.normalize("NFC"))
      .replace(/[<>:"\\|?*\p{C}]/gu, "-")
      .replace(/^[. ]|[. ]$|\.(?=json$)/gi, "-")
      .replace(DEVICE, "$1-");
    if ([...names, safe].join("/").length > MAX_DIRECTORY) break;
    names.push(safe);
  }
  return names.join("/");
}

/** Hands out paths, no two of which differ only in case or in how an accent is encoded. */
export class Paths {
  private readonly taken = new Set<string>();
  private readonly spellings = new Map<string, string>();

  /** Keeps a path that is in use from being handed out. */
  reserve(path: string): string {
    const spelt = this.spelt(path);
    this.taken.add(folded(spelt));
    return path;
  }

  /** `mark`, such as an id, tells the file from another of its name. */
  take(directory: string, stem: string, mark: string | number): string {
    let name = stem;
    while (this.taken.has(folded(`${directory}/${name}.json`))) name += `-${mark}`;
    return this.reserve(this.spelt(`${directory}/${name}.json`));
  }

  /** With each directory spelt as it was the first time. */
  private spelt(path: string): string {
    const names = path.split("/");
    const file = names.pop();
    const directory = names.reduce((above, name) => {
      const given = `${above}${name}/`;
      const first = this.spellings.get(folded(given)) ?? given;
      this.spellings.set(folded(given), first);
      return first;
    }, "");
    return directory + file;
  }
}
