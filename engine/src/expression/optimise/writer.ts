import type { Unit } from "../compile/context";
import type { CompileOptions } from "../runtime/run";
import type { Value } from "../runtime/value";
import type { Span } from "../syntax/tree";
import { applyAside, meter, runAside } from "./helpers/general";
import { boxed, constantOf, held, type Known, type Plain } from "./known";
import { Names } from "./names";
import type { Shape, Variable } from "./slots";
import { Emitter } from "./source/emitter";
import type { Derivation } from "./source/fact-reads";
import type { FunctionSource } from "./source/function-source";

/** Work on constants that is done once, while compiling. */
const MOST_STEPS_AHEAD = 20_000;

/** What one writing of a source has found out for the next. */
export interface Lessons {
  shapes: Map<unknown, Shape>;
  /** Facts that are first assigned inside a block, and so must be read at the start. */
  lateFacts: Set<string>;
}

/** Writes what an explained test reports. */
export interface Notes {
  read(path: string, value: string): string;
  comparison(what: { source: string; operator: string }, values: string[]): string;
}

type Work = (...args: Value[]) => unknown;

/** The state of writing one source. */
export class Writer extends Emitter {
  readonly options: CompileOptions;
  readonly isExact: boolean;
  names = new Names(undefined, {});
  /** The facts that the script assigns, in order. */
  readonly assigned = new Map<string, Variable>();
  mustRewrite = false;
  /** How many nodes have been written, and how many calls are open. */
  nodes = 0;
  calls = 0;
  notes: Notes | undefined;
  private rounded: string | undefined;

  constructor(
    readonly unit: Unit,
    source: FunctionSource,
    mostSteps: number,
    readonly lessons: Lessons,
  ) {
    super(source, mostSteps);
    this.options = unit.options;
    this.isExact = unit.options.numbers === "decimal";
  }

  within<T>(names: Names, write: () => T): T {
    const outer = this.names;
    this.names = names;
    const result = write();
    this.names = outer;
    return result;
  }

  /** The variable that is true once a division may have given the general path over 34 digits. */
  hasRounded(): string {
    return (this.rounded ??= this.variable("false"));
  }

  /** The fact at a path: null if it is missing, and undefined if only the general path can read it. */
  fact(path: readonly string[]): Plain {
    const js = this.source.fact(path);
    this.once(js, () => this.line(`load${js}`));
    return { kind: "any", js };
  }

  isFact(js: string): boolean {
    return /^#\d+#$/.test(js);
  }

  /** What a helper makes of a value. For a fact, that is kept under `name` until the fact changes. */
  derived(js: string, name: Derivation, helper: (value: unknown) => unknown): string {
    const source = this.call(helper, js);
    return this.once(source, () =>
      this.hold(this.isFact(js) ? `${js}${name}??=${source}` : source),
    );
  }

  /** Does the general path's work now, if it has only constants and succeeds. */
  folded(work: Work, args: readonly Known[]): Plain | undefined {
    if (args.some(({ constant }) => constant === undefined)) return undefined;
    const values = args.map(({ constant }) => constant ?? null);
    const result = runAside(this.options, () => work(...values), MOST_STEPS_AHEAD);
    if (result === undefined) return undefined;
    this.cost(meter.steps);
    return constantOf(this, result as Value);
  }

  /** Calls the general path for one operation that has no inline form. */
  general(work: Work, args: readonly Known[]): Plain {
    const list = `[${args.map((arg) => boxed(this, arg)).join()}]`;
    const call = this.call(applyAside, this.constant(this.options), this.constant(work), list);
    const result = held(this, "any", call);
    this.guard(`${result.js}!==undefined`);
    this.charge(`${this.constant(meter)}.steps`);
    return result;
  }

  noteComparison({ start, end }: Span, operator: string, values: string[]): void {
    const source = this.unit.source.slice(start, end);
    if (this.notes) this.line(this.notes.comparison({ source, operator }, values));
  }
}
