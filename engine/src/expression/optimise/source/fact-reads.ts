import type { Path } from "../../../roam/path";
import { memberOf } from "../helpers/values";

/** One reading of a fact, good until something may write it. Source names it as `#index#`. */
export interface Read {
  index: number;
  path: Path;
  /** The path as text. */
  key: string;
  /** True if nothing before it in the function may have written the path. */
  fromStart: boolean;
}

/** `#3#Time` is a variable for something that is worked out from a read. */
export type Derivation = "Folded" | "Time";
const DERIVED = /#(\d+)#(Folded|Time)/g;
const FOLDING = /#(\d+)#Folded\?\?=k\d+\(#\d+#\)/g;

type Constant = (value: unknown) => string;

export const READ_MARK = /#(\d+)#/g;
/** `load#3#` stands before the uses of a read, and makes it if that is still to do. */
const LOAD_OR_USE = /(load)?#(\d+)#/g;

/**
 * The facts that one function reads from `f`, a plain object. How each is read is known only when
 * the code is complete. A missing fact reads as null, and one for the general path as undefined.
 */
export class FactReads {
  readonly all: Read[] = [];
  readonly written: Path[] = [];
  /** The name of a fact that is in the variable `item` instead. */
  item: string | undefined;
  /** The reads that no write has outdated. */
  private readonly current = new Map<string, Read>();

  of(path: Path): Read {
    const key = JSON.stringify(path);
    let read = this.current.get(key);
    if (!read) {
      const fromStart = !this.written.some((written) => overlap(written, path));
      read = { index: this.all.length, path, key, fromStart };
      this.all.push(read);
      this.current.set(key, read);
    }
    return read;
  }

  /** Later code reads these facts afresh. The empty path stands for all of them. */
  mayHaveWritten(path: Path): void {
    this.written.push(path);
    for (const read of this.current.values()) if (overlap(read.path, path)) this.forget(read);
  }

  forget(read: Read): void {
    this.current.delete(read.key);
  }

  /** The body with its reads written out. Most come first, while the facts have their usual shape. */
  resolve(body: string, constant: Constant): string {
    if (this.all.length === 0) return body;
    const variables = this.all.map(({ index }) => `p${index}`);
    const derived = new Set(Array.from(body.matchAll(DERIVED), ([, at, name]) => `p${at}${name}`));
    // Folding a text at the start is cheap, and leaves its tests nothing but to compare.
    const foldings = new Set<string>();
    const folded = body.replace(FOLDING, (folding, index: string) => {
      if (!this.all[Number(index)]?.fromStart) return folding;
      foldings.add(`${folding.replace(READ_MARK, "p$1")};`);
      return `#${index}#Folded`;
    });
    const code = folded.replace(LOAD_OR_USE, (_, load: string | undefined, index: string) => {
      const read = this.all[Number(index)];
      if (!load) return `p${index}`;
      if (!read || read.fromStart) return "";
      const stale = [`p${index}Folded`, `p${index}Time`].filter((name) => derived.has(name));
      const value = this.pathSource(read.path, constant);
      return `if(p${index}===undefined)try{${stale.map((name) => `${name}=undefined;`).join("")}p${index}=${value}}catch{}`;
    });
    // A getter that throws leaves its fact to the general path, which words the error.
    return `let o,${[...variables, ...derived].join()};try{${this.firstReads(constant)}${[...foldings].join("")}}catch{}${code}`;
  }

  private firstReads(constant: Constant): string {
    const holders = new Map<string, string>();
    let source = "";
    const holderOf = (path: Path): string => {
      const key = JSON.stringify(path);
      let name = holders.get(key);
      if (name) return name;
      const value = valueOf(path);
      holders.set(key, (name = `o${holders.size}`));
      source += `const ${name}=${value};`;
      return name;
    };
    const valueOf = (path: Path): string =>
      path.length > 1
        ? memberSource(holderOf(path.slice(0, -1)), path.at(-1), constant, hasProtoAccessor())
        : this.topSource(path[0], constant);
    for (const { index, path, fromStart } of this.all) {
      if (!fromStart) continue;
      const value = unlessFlat(path, valueOf(path), constant);
      source += `p${index}=${value};`;
    }
    return source;
  }

  private topSource(name: string | undefined, constant: Constant): string {
    if (name === this.item) return "item";
    const key = constant(name);
    return `(${key} in ${constant(Object.prototype)}?undefined:f[${key}]??null)`;
  }

  private pathSource(path: Path, constant: Constant): string {
    const steps = path.slice(1).map((key) => memberSource("o", key, constant));
    const top = this.topSource(path[0], constant);
    return unlessFlat(path, `(o=${[top, ...steps].join(",o=")})`, constant);
  }
}

/** An own member of a record. Once `in` has shown V8 the shape, the other tests cost next to nothing. */
export function memberSource(
  holder: string,
  name: unknown,
  constant: Constant,
  byAccessor = false,
): string {
  const [key, base] = [constant(name), constant(Object.prototype)];
  const has = `typeof ${holder}==="object"&&${holder}!==null&&${key} in ${holder}`;
  const prototype = byAccessor
    ? `${holder}.__proto__`
    : `${constant(Object.getPrototypeOf)}(${holder})`;
  const isOwn = `${prototype}===${base}&&!(${key} in ${base})`;
  return `(${has}&&${isOwn}?${holder}[${key}]??null:${constant(memberOf)}(${holder},${key}))`;
}

/** In a long loop V8 can lose the shape before `getPrototypeOf`. Some hosts take the accessor away. */
function hasProtoAccessor(): boolean {
  try {
    return Reflect.get({}, "__proto__") === Object.prototype;
  } catch {
    return false;
  }
}

/** A key that is spelled with the dots wins over the path. */
function unlessFlat(path: Path, value: string, constant: Constant): string {
  return path.length > 1 ? `${constant(path.join("."))} in f?undefined:${value}` : value;
}

/** True if writing one path can change the other. "01" and "1" may name one slot of a list. */
function overlap(a: Path, b: Path): boolean {
  return a.every((segment, depth) => {
    const other = b[depth];
    return other === undefined || segment === other || Number(segment) === Number(other);
  });
}
