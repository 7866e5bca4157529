import { copyMembers, deepCopy, isContainer } from "./copy";
import { Facts, type Notes } from "./facts";
import { memberOf, splitPath, type Path } from "./path";
import { RoamValue } from "./roam-value";

/** Facts have no declared shape, so like parsed JSON they can be used without a cast. */
export type FactValue = ReturnType<typeof JSON.parse>;

/** What a run knows about itself. It lives beside the facts, not among them. */
export interface RoamMeta {
  /** The rule; null for a run by `nid`. */
  id: number | null;
  scene: string | null;
  nid: number | null;
  /** The run's clock, in epoch milliseconds. */
  ts: number;
  traceId: string;
  debug: number;
  /** The process string so far; empty unless the run is explained or logs its process. */
  process: string;
}

interface Backing {
  facts: Facts;
  meta: () => RoamMeta;
  notes?: Notes;
}

/** Lets the engine put a roam over a run's facts, with no such parameter in the public type. */
let lent: Backing | undefined;

export function roamOver(backing: Backing): Roam {
  lent = backing;
  return new Roam();
}

/**
 * The facts of a run, as a leaf sees them. Anything absent reads as null. The object that a roam
 * starts from is never changed, even if you change what you get from it.
 *
 * @example
 * const roam = new Roam({ user: { level: 3 } });
 * roam.putDeep("user.badge", "gold");
 * roam.resolve("@user.level"); // 3
 */
export class Roam {
  readonly #backing: Backing;

  constructor(initial: object = {}) {
    this.#backing = lent ?? standalone(initial);
    lent = undefined;
  }

  /** One literal key, dots included. */
  get<T = FactValue>(key: string): T {
    return this.#take([key]) as T;
  }

  /** A dotted path through objects and lists. */
  getDeep<T = FactValue>(key: string): T {
    return this.#take(splitPath(key)) as T;
  }

  /** Sets one literal key, or removes it when the value is null. Returns the previous value. */
  put(key: string, value: unknown): FactValue {
    return this.#put([key], value);
  }

  /**
   * Sets a dotted path, creating objects on the way. It does nothing if a scalar is in the way,
   * and lists never grow. Returns the previous value.
   */
  putDeep(key: string, value: unknown): FactValue {
    return this.#put(splitPath(key), value);
  }

  /** Removes one literal key and returns its value. */
  remove(key: string): FactValue {
    return this.put(key, null);
  }

  /** Removes the member at a dotted path, but never an item of a list. Returns its value. */
  delDeep(key: string): FactValue {
    const path = splitPath(key);
    const holder = this.#backing.facts.read(path.slice(0, -1));
    return isContainer(holder) && !Array.isArray(holder) ? this.#put(path, null) : null;
  }

  /** Text that starts with `@` is looked up as a path, again and again; anything else is kept. */
  resolve<T = FactValue>(value: unknown): T {
    const path = this.#backing.facts.follow(value, this.#backing.notes);
    return (path ? this.#take(path) : (value ?? null)) as T;
  }

  has(key: string): boolean {
    return memberOf(this.#backing.facts.data, key) !== null;
  }

  keys(): string[] {
    return Object.keys(this.#backing.facts.data);
  }

  /** Typed getters for one literal key. */
  value(key: string): RoamValue {
    return new RoamValue(this.get(key));
  }

  /** Typed getters for a dotted path. */
  valueDeep(key: string): RoamValue {
    return new RoamValue(this.getDeep(key));
  }

  get meta(): RoamMeta {
    return this.#backing.meta();
  }

  /** An independent roam with the same facts and meta, and an empty process. */
  clone(): Roam {
    const meta = { ...this.meta, process: "" };
    return roamOver({ facts: new Facts(this.toJSON()), meta: () => meta });
  }

  /** A copy of the facts. */
  toJSON(): Record<string, FactValue> {
    return deepCopy(this.#backing.facts.data);
  }

  toString(): string {
    return JSON.stringify(this.#backing.facts.data);
  }

  #take(path: Path): unknown {
    return this.#backing.facts.take(path, this.#backing.notes, this);
  }

  #put(path: Path, value: unknown): unknown {
    const { facts, notes } = this.#backing;
    const previous = facts.take(path, undefined, this);
    facts.adopt(path, Object.isFrozen(value) ? deepCopy(value) : value, notes, this);
    return previous;
  }
}

function standalone(initial: object): Backing {
  const ts = Date.now();
  return {
    facts: new Facts(copyMembers(initial)),
    meta: () => ({ id: null, scene: null, nid: null, ts, traceId: "", debug: 0, process: "" }),
  };
}
