import { isObject } from "@engine/json";
import type { Path } from "../problem";
import type { Design } from "./design";

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((parent: unknown, key) => {
    const holds = typeof parent === "object" && parent !== null && Object.hasOwn(parent, key);
    return holds ? (parent as Record<string | number, unknown>)[key] : undefined;
  }, root);
}

function replaced(parent: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const child = replaced(valueAt(parent, [key]), rest, value);
  if (Array.isArray(parent))
    return parent.toSpliced(Number(key), 1, ...(child === undefined ? [] : [child]));
  const members = { ...(isObject(parent) && parent), [key]: child };
  if (child === undefined) delete members[key];
  return members;
}

/** Changes one member and shares all the rest. `undefined` takes the member away. */
export function setAt(design: Design, path: Path, value: unknown): Design {
  return replaced(design, ["definition", ...path], value) as Design;
}

export function isWithin(path: Path, outer: Path): boolean {
  return outer.every((key, index) => key === path[index]);
}

/** The state, action, timer, field or column that a path leads into; empty for the workflow itself. */
export function partOf(path: Path): Path {
  const [list, index, inner, at] = path;
  if (typeof index !== "number" || (list !== "states" && list !== "fields")) return [];
  const isRow =
    (inner === "actions" || inner === "jobs" || inner === "columns") && typeof at === "number";
  return path.slice(0, isRow ? 4 : 2);
}

export const keyOf = (path: Path): string => path.join("-");
