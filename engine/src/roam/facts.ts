import { Fault } from "../tree/fault";
import type { FactRead, FactWrite } from "../tree/trace";
import type { Copier } from "./copier";
import { deepCopy, isContainer, isPlain, shallowCopy, type Members } from "./copy";
import { assign, memberOf, readPath, slotOf, splitPath, type Path } from "./path";

/** Where reads and writes are noted while a run is explained. */
export interface Notes {
  reads?: FactRead[];
  writes?: FactWrite[];
}

/**
 * Who may change a container in place: the run, but not what is inside it ("shell"); the run,
 * inside and all ("whole"); or only the leaf that put it there, which may keep it in a cache.
 */
type Owner = "shell" | "whole" | object;

/**
 * The facts of one run, copied on write. The top level belongs to the run. Whatever lies below
 * is the caller's until the run writes into it or hands it to code that might.
 */
export class Facts {
  /** Read it freely, but change it only through `write`. */
  declare data: Members;
  /** What the steps of a GoRules model keep beside these facts. */
  declare flow: object | undefined;
  declare private owners: Map<object, Owner> | undefined;
  /** Shells that `ownRecord` has made, which are too few to be worth a map. */
  declare private shells: object[] | undefined;

  constructor(topLevel: Members) {
    this.startOver(topLevel);
  }

  startOver(topLevel: Members): void {
    this.data = topLevel;
    this.flow = undefined;
    this.disown();
  }

  /** Takes all below the top level to be shared again, so that a write copies it first. */
  disown(): void {
    this.owners = undefined;
    this.shells = undefined;
  }

  /**
   * For generated code: what to put in place of a top-level record, so that its members may be
   * set directly. Undefined if that takes `put`.
   */
  ownRecord(found: unknown, copier: Copier): Members | undefined {
    if (this.owners) return undefined;
    if (this.shells?.includes(found as object)) return found as Members;
    const record = found ?? {};
    if (typeof record !== "object" || Object.getPrototypeOf(record) !== Object.prototype) return;
    const shell = copier.copy(record);
    if (this.shells) this.shells.push(shell);
    else this.shells = [shell];
    return shell;
  }

  /** The value at a path, or null. It may be the caller's, so it must not be changed. */
  read(path: Path, notes?: Notes): unknown {
    const value = readPath(this.data, path);
    if (notes) noteRead(notes, path.join("."), value);
    return value;
  }

  /** The value at a path, as the run's own: changing it changes the run's facts and no others. */
  take(path: Path, notes?: Notes, leaf?: object): unknown {
    const value = this.read(path, notes);
    if (!isContainer(value) || !isCopied(value)) return value;
    const holder = this.ownHolder(path, leaf);
    if (!holder || this.wholeOwner(value, holder, leaf)) return value;
    // Parts that were handed out earlier stay, as their holders may still change them.
    const copy = deepCopy(value, (part) => this.wholeOwner(part, undefined, leaf) !== undefined);
    assign(holder, path.at(-1) ?? "", copy);
    return this.own(copy, "whole");
  }

  /** Writes a copy of the value; null removes. Fails if something is in the way. */
  write(path: Path, value: unknown, notes?: Notes): void {
    this.put(path, deepCopy(value), notes);
  }

  /** The same without the copy, for a value that nothing else holds. */
  put(path: Path, value: unknown, notes?: Notes): void {
    if (this.adopt(path, value, notes)) return;
    const message =
      `"${path.join(".")}" cannot be set, because a fact on the way to it is not an object, ` +
      "or is a list without that position. Choose another name, or set that fact first.";
    throw new Fault("blocked_write", message);
  }

  /** Stores the value itself. Does nothing, and returns false, if something is in the way. */
  adopt(path: Path, value: unknown, notes?: Notes, leaf?: object): boolean {
    const holder = this.ownHolder(path, leaf);
    const key = path[path.length - 1] ?? "";
    if (!holder || (Array.isArray(holder) && slotOf(holder, key) < 0)) return false;
    if (notes) {
      const [before, after] = [deepCopy(memberOf(holder, key)), deepCopy(value ?? null)];
      (notes.writes ??= []).push({ path: path.join("."), before, after });
    }
    assign(holder, key, value);
    if (isContainer(value) && this.owners?.get(value) !== "whole") this.own(value, leaf ?? "whole");
    return true;
  }

  /** Gives the value at a path a second name. A write into a record shows under both. */
  alias(name: string, path: Path): void {
    const value = this.read(path);
    const own = canHoldMembers(value) && this.ownHolder([...path, ""], undefined);
    assign(this.data, name, own || value);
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

  /** Makes every container above the path's last segment safe to change, creating absent ones. */
  private ownHolder(path: Path, leaf: object | undefined): Members | undefined {
    let holder = this.data;
    for (let depth = 0; depth < path.length - 1; depth++) {
      const segment = path[depth] ?? "";
      const found = memberOf(holder, segment);
      if (found === null ? Array.isArray(holder) : !canHoldMembers(found)) return undefined;
      holder = this.ownMember(holder, segment, found as Members | null, leaf);
    }
    return holder;
  }

  private ownMember(holder: Members, key: string, found: Members | null, leaf?: object): Members {
    if (found && this.ownerOf(found) === "shell") return found;
    const owner = found && this.wholeOwner(found, holder, leaf);
    if (found && owner) return this.own(found, owner);
    const copy = found ? shallowCopy(found) : {};
    assign(holder, key, copy);
    return this.own(copy, "shell");
  }

  /** A frozen value is a leaf's field, which every run shares, and an instance is never ours. */
  private wholeOwner(value: object, holder: object | undefined, leaf?: object): Owner | undefined {
    const owner = this.ownerOf(value) ?? (holder && this.ownerOf(holder));
    if (owner === undefined || (owner !== "whole" && owner !== leaf)) return undefined;
    return isCopied(value) && !Object.isFrozen(value) ? owner : undefined;
  }

  private ownerOf(value: object): Owner | undefined {
    return this.owners?.get(value) ?? (this.shells?.includes(value) ? "shell" : undefined);
  }

  private own(value: Members, owner: Owner): Members {
    (this.owners ??= new Map()).set(value, owner);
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
  if (notes.reads?.some((read) => read.path === path)) return;
  const read = { path, value: deepCopy(value ?? null), missing: value == null };
  // A push onto an empty list reserves room for seventeen, and most steps read one fact.
  if (notes.reads) notes.reads.push(read);
  else notes.reads = [read];
}
