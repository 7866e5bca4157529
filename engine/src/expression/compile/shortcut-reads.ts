import { intern } from "../runtime/paths";
import type { Path } from "../syntax/tree";
import { pathName } from "../syntax/walk";
import type { Code } from "./code";

/** Leaves the shortcut unless the condition holds. */
export function guard(code: Code, condition: string): void {
  code.line(`if (!(${condition})) return general(facts);`);
}

/** Reads facts from plain objects, each once for as long as the generated name is in scope. */
export class ShortcutReads {
  private known = new Map<string, string>();

  constructor(private readonly code: Code) {}

  /** Writes lines that may not run, so nothing after them can rely on what they read. */
  branch(head: string, writeBody: () => void): void {
    const outer = new Map(this.known);
    this.code.block(head, writeBody);
    this.known = outer;
  }

  read(keys: Path["keys"]): string {
    const { code } = this;
    if (keys.length > 1) {
      const name = code.constant(intern(pathName(keys)));
      this.once(`no ${name}`, () => guard(code, `!(${name} in facts)`));
    }
    return keys.reduce<string>((holder, key) => this.member(holder, String(key)), "facts");
  }

  private member(holder: string, key: string): string {
    const { code } = this;
    const name = code.constant(intern(key));
    const id = `${holder}[${name}]`;
    const known = this.known.get(id);
    if (known) return known;
    if (holder !== "facts")
      this.once(holder, () => guard(code, `typeof ${holder} === "object" && ${holder} !== null`));
    // `in` runs no getter, yet shows the optimiser the shape, from which it folds the two checks.
    const isThere = code.hold(`${name} in ${holder}`);
    guard(code, `prototypeOf(${holder}) === PLAIN && !(${name} in PLAIN)`);
    const value = code.hold(`${isThere} ? ${id} : undefined`);
    this.known.set(id, value);
    return value;
  }

  private once(id: string, write: () => void): void {
    if (!this.known.has(id)) write();
    this.known.set(id, id);
  }
}
