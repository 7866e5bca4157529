import type { Path } from "../../roam/path";

/** What a leaf needs to write its own source. No text of a user's ever becomes source. */
export interface CodeWriter {
  /** Source for any value. Only numbers, booleans and null are written out. */
  constant(value: unknown): string;
  /**
   * Source for the fact at a path, read once until something may write it. Trust only a scalar or
   * null: an object may also stand for a fact that is not a plain member of plain objects.
   */
  fact(path: Path): string;
  /** The name of a new variable. */
  temp(): string;
  /** Source that sets a fact. `scalar` promises that the value is neither null nor an object. */
  write(path: Path, value: string, scalar: boolean): string;
  /** Source for the facts' top level, to be read only. */
  readonly facts: string;
  /** Source for the run. */
  readonly run: string;
}

interface Read {
  path: Path;
  uses: number;
  /** True if nothing before it in the function may have written the path. */
  fromStart: boolean;
}

let functionsBuilt = 0;

/** Builds one function of `r`, the run, and `parent`, the step above. Its code never loops. */
export class FunctionWriter implements CodeWriter {
  readonly facts = "f";
  readonly run = "r";
  private readonly constants = new Map<unknown, string>();
  private readonly temps: string[] = [];
  private readonly reads: Read[] = [];
  /** The reads that no write has outdated, by path. */
  private readonly current = new Map<string, number>();
  private readonly written: Path[] = [];
  private names = 0;

  constant(value: unknown): string {
    if (typeof value === "number") return Object.is(value, -0) ? "(-0)" : `(${value})`;
    if (typeof value === "boolean" || value == null) return String(value);
    let name = this.constants.get(value);
    if (!name) this.constants.set(value, (name = `k${this.constants.size}`));
    return name;
  }

  name(prefix: string): string {
    return `${prefix}${this.names++}`;
  }

  temp(): string {
    const name = this.name("t");
    this.temps.push(name);
    return name;
  }

  fact(path: Path): string {
    const key = JSON.stringify(path);
    const index = this.current.get(key) ?? this.reads.length;
    const read = (this.reads[index] ??= {
      path,
      uses: 0,
      fromStart: !this.written.some((written) => overlap(written, path)),
    });
    read.uses++;
    this.current.set(key, index);
    // How it is read depends on how often, which is known only when the function is complete.
    return `#${index}#`;
  }

  write(path: Path, value: string, scalar: boolean): string {
    this.mayHaveWritten(path);
    const [key] = path;
    const general = (source: string): string => `r.write(${this.constant(path)},${source})`;
    if (path.length > 1 || key === undefined || key in Object.prototype) return general(value);
    const direct = (source: string): string => `(f[${this.constant(key)}]=${source})`;
    if (scalar) return direct(value);
    const held = this.temp();
    return `(typeof(${held}=${value})==="object"?${general(held)}:${direct(held)})`;
  }

  /** Later code reads these facts afresh. The empty path stands for all of them. */
  mayHaveWritten(path: Path): void {
    this.written.push(path);
    for (const [key, index] of this.current) {
      if (overlap(this.reads[index]?.path ?? [], path)) this.current.delete(key);
    }
  }

  build(body: string, generator: boolean): unknown {
    const readers = this.reads.map(({ path }, index) => `const read${index}=${this.reader(path)};`);
    const variables = this.reads.flatMap(({ uses, fromStart }, index) => {
      if (uses === 1) return [];
      return fromStart ? `p${index}=read${index}(f)` : `p${index}`;
    });
    const code = body.replace(/#(\d+)#/g, (_, index: string) => this.use(Number(index)));
    const source = [
      // V8 shares what it learns among functions with equal source, and then optimises none well.
      `"use strict";/*${functionsBuilt++}*/`,
      ...Array.from(this.constants.values(), (name, index) => `const ${name}=values[${index}];`),
      ...readers,
      `return(function${generator ? "*" : ""} rule(r,parent){const f=r.data;`,
      `let ${["at", ...this.temps].join()};`,
      code.replace("#variables#", variables.length > 0 ? `let ${variables.join()};` : ""),
      "})",
    ].join("\n");
    return new Function("values", source)(Array.from(this.constants.keys(), interned));
  }

  private use(index: number): string {
    const read = this.reads[index];
    if (read?.uses === 1) return `read${index}(f)`;
    if (read?.fromStart) return `p${index}`;
    return `(p${index}!==undefined?p${index}:(p${index}=read${index}(f)))`;
  }

  /** Once `in` has shown V8 an object's shape, it folds the tests for an own member away. */
  private reader(path: Path): string {
    const [base, prototypeOf] = [Object.prototype, Object.getPrototypeOf].map((value) =>
      this.constant(value),
    );
    // In an expression, a key that is spelled with the dots wins over the path.
    const flat = path.length > 1 ? `if(${this.constant(path.join("."))} in o)return o;` : "";
    const steps = path.map((segment) => {
      const key = this.constant(segment);
      return (
        `if(o==null)return null;if(typeof o!=="object")return ${base};has=${key} in o;` +
        `if(${prototypeOf}(o)!==${base}||${key} in ${base})return o;o=has?o[${key}]:null;`
      );
    });
    return `(o)=>{let has;${flat}${steps.join("")}return o??null}`;
  }
}

/** True if writing one path can change the other. "01" and "1" may name one slot of a list. */
function overlap(a: Path, b: Path): boolean {
  return a.every((segment, depth) => {
    const other = b[depth];
    return other === undefined || segment === other || Number(segment) === Number(other);
  });
}

/** V8 compares a string by address once it has served as a property name. */
function interned(value: unknown): unknown {
  return typeof value === "string" ? Object.keys({ [value]: true })[0] : value;
}
