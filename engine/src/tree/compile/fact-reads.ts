import type { Path } from "../../roam/path";

export type FactType = "number" | "string" | "boolean";

/** One reading of a fact, good until something may write it. Source names it as `#index#`. */
export interface Read {
  index: number;
  path: Path;
  /** The path as text. */
  key: string;
  uses: number;
  /** True if nothing before it in the function may have written the path. */
  fromStart: boolean;
  /** The type that it is first tested for. */
  expected?: FactType;
}

export const READ_MARK = /#(\d+)#/g;

/** The facts that one function reads. How each is read is known only when the code is complete. */
export class FactReads {
  readonly all: Read[] = [];
  readonly written: Path[] = [];
  /** The reads that no write has outdated. */
  private readonly current = new Map<string, Read>();

  of(path: Path): Read {
    const key = JSON.stringify(path);
    let read = this.current.get(key);
    if (!read) {
      const fromStart = !this.written.some((written) => overlap(written, path));
      read = { index: this.all.length, path, key, uses: 0, fromStart };
      this.all.push(read);
      this.current.set(key, read);
    }
    read.uses++;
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

  /** The body, with its reads written out and those that it needs often made first. */
  resolve(body: string): string {
    const variables = this.all.map(({ index, uses, fromStart }) => {
      if (uses === 1) return "";
      return fromStart ? `let p${index}=read${index}(f);` : `let p${index};`;
    });
    const code = body.replace(READ_MARK, (_, index: string) => this.use(Number(index)));
    return variables.join("") + this.typeHint() + code;
  }

  /** The declarations of the functions that `resolve` calls. */
  readers(constant: (value: unknown) => string): string[] {
    return this.all.map(({ index, path }) => `const read${index}=${reader(path, constant)};`);
  }

  /**
   * Does nothing, but while the facts have the usual types it lets V8 check each type once, here,
   * and drop the checks from every later test.
   */
  private typeHint(): string {
    const typed = this.all.flatMap(({ index, fromStart, expected }) =>
      fromStart && expected ? { name: `p${index}`, type: expected } : [],
    );
    if (typed.length === 0) return "";
    const tests = typed.map(({ name, type }) => typeTest(name, type));
    const uses = typed.map(({ name, type }) => name + (type === "number" ? "<0;" : '==="";'));
    return `if(${tests.join("&&")}){${uses.join("")}}else r.data;`;
  }

  private use(index: number): string {
    const read = this.all[index];
    if (read?.uses === 1) return `read${index}(f)`;
    if (read?.fromStart) return `p${index}`;
    return `(p${index}!==undefined?p${index}:(p${index}=read${index}(f)))`;
  }
}

export function typeTest(value: string, type: FactType): string {
  return type === "number" ? `Number.isFinite(${value})` : `typeof ${value}==="${type}"`;
}

/**
 * Walks own members of plain objects, and gives some object if it meets anything else. Once `in`
 * has shown V8 an object's shape, the other tests cost next to nothing.
 */
function reader(path: Path, constant: (value: unknown) => string): string {
  const [base, prototypeOf] = [constant(Object.prototype), constant(Object.getPrototypeOf)];
  // In an expression, a key that is spelled with the dots wins over the path.
  const flat = path.length > 1 ? `if(${constant(path.join("."))} in o)return o;` : "";
  const steps = path.map((segment, depth) => {
    const key = constant(segment);
    // The top level is the run's own plain object.
    if (depth === 0) return `if(${key} in ${base})return o;o=o[${key}];`;
    return (
      `if(o==null)return null;if(typeof o!=="object")return ${base};has=${key} in o;` +
      `if(${prototypeOf}(o)!==${base}||${key} in ${base})return o;o=has?o[${key}]:null;`
    );
  });
  return `(o)=>{let has;${flat}${steps.join("")}return o??null}`;
}

/** True if writing one path can change the other. "01" and "1" may name one slot of a list. */
function overlap(a: Path, b: Path): boolean {
  return a.every((segment, depth) => {
    const other = b[depth];
    return other === undefined || segment === other || Number(segment) === Number(other);
  });
}
