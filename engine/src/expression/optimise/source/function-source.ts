import type { Path } from "../../../roam/path";
import { generated } from "../../compile/generated";
import { FactReads } from "./fact-reads";

let functionsBuilt = 0;

/**
 * One generated function, in which `f` is the facts' top level. It holds only fixed fragments and
 * numbered names: whatever came from a user's text is reached through `constant`.
 */
export class FunctionSource {
  readonly reads = new FactReads();
  private readonly constants = new Map<unknown, string>();
  private names = 0;

  /** Source for any value. Only numbers, booleans and null are written out. */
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

  /** The mark of a fact, which is read once until something may write it. */
  fact(path: Path): string {
    return `#${this.reads.of(path).index}#`;
  }

  /** The statements, with their facts read. */
  resolved(statements: string): string {
    return this.reads.resolve(statements, (value) => this.constant(value));
  }

  /** The value of an expression, such as a function, that uses the constants. */
  link<T>(expression: string): T {
    const source = [
      // V8 shares what it learns among functions with equal source, and then optimises none well.
      `"use strict";/*${functionsBuilt++}*/`,
      Array.from(this.constants.values(), (name, at) => `const ${name}=values[${at}];`).join(""),
      `return(${expression})`,
    ].join("\n");
    return generated("values", source)(Array.from(this.constants.keys(), interned)) as T;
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
