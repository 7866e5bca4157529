import { Fault } from "../tree/fault";
import type { FactRead, FactWrite } from "../tree/trace";
import { deepCopy, isContainer, isPlain, shallowCopy, type Members } from "./copy";
import { assign, memberOf, readPath, slotOf, splitPath, type Path } from "./path";

/** Where reads and writes are noted while a run is explained. */
export interface Notes {
  reads?: FactRead[];
  writes?: FactWrite[];
}

/**
 * The facts of one run, copied on write. The top level belongs to the run. Whatever lies below
 * is the caller's until the run writes into it or hands it to code that might.
 */
export class Facts {
  /** Read it freely, but change it only through `write`. */
  declare readonly data: Members;
  /** The containers that the run owns: true if it also owns all that is inside them. */
  declare private owned: Map<object, boolean> | undefined;

  constructor(topLevel: Members) {
    this.data = topLevel;
    this.owned = undefined;
  }

  /** The value at a path, or null. It may be the caller's, so it must not be changed. */
  read(path: Path, notes?: Notes): unknown {
    const value = readPath(this.data, path);
    if (notes) noteRead(notes, path.join("."), value);
    return value;
  }

  /** The value at a path, as the run's own: changing it changes the run's facts and no others. */
  take(path: Path, notes?: Notes): unknown {
    const value = this.read(path, notes);
    if (!isContainer(value)) return value;
    const holder = this.ownHolder(path);
    if (!holder || this.ownsWholly(value, holder)) return value;
    const copy = deepCopy(value);
    if (copy === value) return value;
    assign(holder, path.at(-1) ?? "", copy);
    this.own(copy, true);
    return copy;
  }

  /** Writes a copy of the value; null removes. Fails if something is in the way. */
  write(path: Path, value: unknown, notes?: Notes): void {
    if (this.adopt(path, deepCopy(value), notes)) return;
    const message =
      `"${path.join(".")}" cannot be set, because a fact on the way to it is not an object, ` +
      "or is a list without that position. Choose another name, or set that fact first.";
    throw new Fault("blocked_write", message);
  }

  /** Stores the value itself. Does nothing, and returns false, if something is in the way. */
  adopt(path: Path, value: unknown, notes?: Notes): boolean {
    const holder = this.ownHolder(path);
    const key = path.at(-1) ?? "";
    if (!holder || (Array.isArray(holder) && slotOf(holder, key) < 0)) return false;
    if (notes) {
      const [before, after] = [deepCopy(memberOf(holder, key)), deepCopy(value ?? null)];
      (notes.writes ??= []).push({ path: path.join("."), before, after });
    }
    assign(holder, key, value);
    if (isContainer(value)) this.own(value, true);
    return true;
  }

  /** Follows `@path` references to the path that holds a value; undefined for any other value. */
  follow(reference: unknown, notes?: Notes): Path | undefined {
    const seen = new Set<string>();
    let path: Path | undefined;
    for (let at = reference; typeof at === "string" && at.startsWith("@");) {
      if (seen.has(at)) {
        const loop = [...seen, at].join(" → ");
        throw new Fault("reference_loop", `The references ${loop} form a loop. Change one.`);
      }
      seen.add(at);
      path = splitPath(at.slice(1));
      at = this.read(path, notes);
    }
    return path;
  }

  /** Makes every container above the path's last segment the run's own, creating absent ones. */
  private ownHolder(path: Path): Members | undefined {
    let holder = this.data;
    for (let depth = 0; depth < path.length - 1; depth++) {
      const segment = path[depth] ?? "";
      const found = memberOf(holder, segment);
      if (found === null ? Array.isArray(holder) : !canHoldMembers(found)) return undefined;
      if (isContainer(found) && this.ownsWholly(found, holder)) {
        holder = this.own(found, true);
      } else if (isContainer(found) && this.owned?.get(found) === false) {
        holder = found;
      } else {
        const copy = isContainer(found) ? shallowCopy(found) : {};
        assign(holder, segment, copy);
        holder = this.own(copy, false);
      }
    }
    return holder;
  }

  /** A frozen value is a leaf's field, which every run shares, and an instance is never copied. */
  private ownsWholly(value: object, holder: object): boolean {
    if (!this.owned || Object.isFrozen(value) || !isCopied(value)) return false;
    return this.owned.get(value) === true || this.owned.get(holder) === true;
  }

  private own(value: Members, wholly: boolean): Members {
    (this.owned ??= new Map()).set(value, wholly);
    return value;
  }
}

function canHoldMembers(value: unknown): boolean {
  return isContainer(value) && !(value instanceof Date) && !(value instanceof Set);
}

function isCopied(value: object): boolean {
  return isPlain(value) || value instanceof Map || value instanceof Set || value instanceof Date;
}

/** Notes each path once for a step, with a copy of its value that later writes do not reach. */
export function noteRead(notes: Notes, path: string, value: unknown): void {
  const reads = (notes.reads ??= []);
  if (reads.some((read) => read.path === path)) return;
  reads.push({ path, value: deepCopy(value ?? null), missing: value == null });
}
