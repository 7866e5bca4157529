import type { FunctionSource } from "./function-source";

/** A function stands for source that can be written only when all the rest is known. */
type Line = string | (() => string);

/** Thrown where every run would leave for the general path, so that the code is of no use. */
export const HOPELESS = Symbol("hopeless");

/**
 * Statements that run on a guess. They change nothing, so when a guard fails they just leave, and
 * the general path starts over. They also count at least as many steps as it would, and leave
 * before any limit is near: every error and every limit is the general path's own.
 */
export class Emitter {
  /** True after a jump, until the branch ends. */
  isUnreachable = false;
  /** True once a line may throw, which is one more way to leave. */
  mayThrow = false;
  private lines: Line[] = [];
  private known = new Map<string, unknown>();
  /** The values whose type is tested in this stretch of lines, which nothing jumps out of. */
  private typed = new Set<string>();
  private depth = 0;
  private hasJumped = false;
  private fixedSteps = 0;
  private countsSteps = false;
  private readonly variables: string[] = [];
  private readonly exit: string;

  constructor(
    readonly source: FunctionSource,
    private readonly mostSteps: number,
  ) {
    this.exit = source.name("G");
  }

  constant(value: unknown): string {
    return this.source.constant(value);
  }

  /** Source that calls one of the engine's own functions. */
  call(helper: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.constant(helper)}(${args.join()})`;
  }

  line(line: Line): void {
    this.lines.push(line);
  }

  /** Evaluates now, and answers the name that holds the result. */
  hold(expression: string, keyword: "const" | "let" = "const"): string {
    const name = this.source.name("v");
    this.line(`${keyword} ${name}=${expression};`);
    return name;
  }

  /** A variable that all of the code can see. */
  variable(start?: string): string {
    const name = this.source.name("v");
    this.variables.push(start ? `${name}=${start}` : name);
    return name;
  }

  /** True if every run that does not leave gets here. */
  isSure(): boolean {
    return this.depth === 0 && !this.hasJumped;
  }

  guard(condition: string): void {
    this.once(condition, () => this.line(`if(!(${condition}))break ${this.exit};`));
  }

  /** A guard that only a number, a text, a boolean or a date passes. */
  guardType(value: string, condition: string): void {
    this.typed.add(value);
    this.guard(condition);
  }

  /** A guard that is left out if a test of the value's type is sure to follow. */
  guardUnlessTyped(value: string, condition: string): void {
    const { typed, exit } = this;
    this.line(() => (typed.has(value) ? "" : `if(!(${condition}))break ${exit};`));
  }

  jumpIf(condition: string, label: string): void {
    this.line(`if(${condition})break ${label};`);
    this.typed = new Set();
  }

  /** Leaves for the general path whenever this place is reached. */
  leave(): void {
    if (this.isSure()) throw HOPELESS;
    this.jump(`break ${this.exit};`);
  }

  jump(statement: string): void {
    this.line(statement);
    this.typed = new Set();
    this.isUnreachable = this.hasJumped = true;
  }

  /** Makes something once for all the lines that are sure to run after it. */
  once<T>(key: string, make: () => T): T {
    if (!this.known.has(key)) this.known.set(key, make());
    return this.known.get(key) as T;
  }

  /** Lines that may not run, so that nothing after them can rely on what they found. */
  branch(head: string, writeBody: () => void): void {
    const { known, isUnreachable } = this;
    this.known = new Map(known);
    this.typed = new Set();
    this.depth++;
    this.line(`${head}{`);
    writeBody();
    this.line("}");
    this.depth--;
    this.known = known;
    this.typed = new Set();
    this.isUnreachable = isUnreachable;
  }

  /** Keeps this place for lines that are written when all the rest is. */
  later(write: () => void): void {
    const known = new Map(this.known);
    this.line(() => {
      const outer = this.lines;
      [this.lines, this.known, this.typed, this.hasJumped] = [[], known, new Set(), true];
      write();
      const written = this.joined();
      this.lines = outer;
      return written;
    });
  }

  /** Counts steps that are known now. */
  cost(steps: number): void {
    this.fixedSteps += steps;
  }

  /** Counts steps that are known only while it runs. */
  charge(steps: string | (() => string)): void {
    this.countsSteps = true;
    const amount = typeof steps === "string" ? () => steps : steps;
    this.line(() => `if(!((steps+=${amount()})<=${this.mostSteps}))break ${this.exit};`);
  }

  /** Pays for all passes before the first; or without `passes`, for each as it begins. */
  loop(head: string, passes: string | undefined, writeBody: () => void): void {
    const outer = this.fixedSteps;
    let each = 0;
    this.fixedSteps = 2;
    if (passes) this.charge(() => `${passes}*${each}`);
    this.branch(head, () => {
      if (!passes) this.charge(() => String(each));
      writeBody();
    });
    each = Math.ceil(this.fixedSteps);
    this.fixedSteps = outer;
  }

  /** The whole source. `settle` gets the steps, if they vary; `general` runs after leaving. */
  finish(settle: (steps: string) => string, general: string): string {
    const body = this.joined();
    if (this.fixedSteps > this.mostSteps) throw HOPELESS;
    if (this.countsSteps) this.variables.push(`steps=${Math.ceil(this.fixedSteps)}`);
    const done = this.source.name("D");
    const declared = this.variables.length > 0 ? `let ${this.variables.join()};` : "";
    if (!this.mayThrow && !body.includes(`break ${this.exit};`)) return `{${declared}${body}}`;
    const block = `{${declared}${body}${this.countsSteps ? settle("steps") : ""}break ${done}}`;
    return `${done}:{${this.exit}:${this.mayThrow ? `try${block}catch{}` : block}${general}}`;
  }

  private joined(): string {
    return this.lines.map((line) => (typeof line === "string" ? line : line())).join("");
  }
}
