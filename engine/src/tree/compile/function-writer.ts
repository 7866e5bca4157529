import type { Path } from "../../roam/path";
import { Failure } from "../run/failure";
import type { NodeCode } from "./compile";
import { FactReads, typeTest, type FactType } from "./fact-reads";

/** What a leaf needs to write its own source. No text of a user's ever becomes source. */
export interface CodeWriter {
  /** Source for any value. Only numbers, booleans and null are written out. */
  constant(value: unknown): string;
  /**
   * Source for the fact at a path, read once until something may write it. Trust only a scalar or
   * null: an object may also stand for a fact that is not a plain member of plain objects.
   */
  fact(path: Path): string;
  /** Source that tests the type of the fact at a path. A number must be finite. */
  factIs(path: Path, type: FactType): string;
  /** The name of a new variable. */
  temp(): string;
  /** Source that sets a fact. `scalar` promises that the value is neither null nor an object. */
  write(path: Path, value: string, scalar: boolean): string;
  /** Source for the facts' top level, to be read only. */
  readonly facts: string;
  /** Source for the run. */
  readonly run: string;
}

let functionsBuilt = 0;

/** Builds one function of `r`, the run, and `parent`, the step above. */
export class FunctionWriter implements CodeWriter {
  readonly facts = "f";
  readonly run = "r";
  readonly reads = new FactReads();
  /** How many nodes its code holds. */
  nodes = 0;
  private readonly constants = new Map<unknown, string>();
  private temps = "";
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
    this.temps += `let ${name};`;
    return name;
  }

  fact(path: Path): string {
    return `#${this.reads.of(path).index}#`;
  }

  factIs(path: Path, type: FactType): string {
    const read = this.reads.of(path);
    read.expected ??= type;
    return typeTest(`#${read.index}#`, type);
  }

  write(path: Path, value: string, scalar: boolean): string {
    this.reads.mayHaveWritten(path);
    const [key] = path;
    const general = (source: string): string => `r.write(${this.constant(path)},${source})`;
    if (path.length > 1 || key === undefined || key in Object.prototype) return general(value);
    const direct = (source: string): string => `(f[${this.constant(key)}]=${source})`;
    if (scalar) return direct(value);
    const held = this.temp();
    return `(typeof(${held}=${value})==="object"?${general(held)}:${direct(held)})`;
  }

  /** After code that may have written any fact. */
  forgetFacts(): void {
    this.reads.mayHaveWritten([]);
  }

  /** Source for the error just caught, with the node that it came from. */
  failure(): string {
    return `${this.constant(Failure)}.of(error,at)`;
  }

  /** The statements with the variables that they use. */
  block(statements: string): string {
    return `{${this.temps}${statements}}`;
  }

  build(node: number, statements: string, generator: boolean): NodeCode {
    const id = this.constant(node);
    const body = `try${this.block(this.reads.resolve(statements))}catch(error){throw ${this.failure()}}`;
    const readers = this.reads.readers((value) => this.constant(value));
    const source = [
      // V8 shares what it learns among functions with equal source, and then optimises none well.
      `"use strict";/*${functionsBuilt++}*/`,
      ...Array.from(this.constants.values(), (name, index) => `const ${name}=values[${index}];`),
      ...readers,
      `return(function${generator ? "*" : ""} rule(r,parent){const f=r.data;let at=${id};`,
      `if((r.stepsLeft-=${this.nodes})<0)r.outOfSteps(at);${body}})`,
    ].join("\n");
    return new Function("values", source)(Array.from(this.constants.keys(), interned));
  }
}

/** V8 compares a string by address once it has served as a property name. */
export function interned(value: unknown): unknown {
  if (typeof value !== "string") return value;
  // An object without a prototype is a hash table, so this leaves no new shape behind.
  const holder: Record<string, true> = Object.create(null);
  holder[value] = true;
  return Object.keys(holder)[0];
}
