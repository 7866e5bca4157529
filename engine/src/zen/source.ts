import { compileTree, type LeafExpression } from "../expression/leaf";
import type { ExpressionOptions } from "../expression/options";
import type { Seen } from "../expression/runtime/run";
import type { Value } from "../expression/runtime/value";
import type { Spelling } from "../expression/spelling";
import type { Span } from "../expression/syntax/tree";
import { INLINING } from "./inline";
import { ATTEMPT } from "./operations";
import { readNode, readNodes, readRoot, type Scope } from "./scope";
import { readSource } from "./syntax/parse";
import { applied, constant, defined, Reader } from "./syntax/reader";
import type { Surroundings, Term } from "./syntax/reader";

const READERS: Record<string, (scope: Scope, name: string) => Value> = {
  input: (scope) => scope.input,
  step: readNode,
  $: (scope) => scope.own,
  $nodes: readNodes,
  $root: readRoot,
};

export function allFacts({ start, end }: Span): Term {
  return { type: "facts", start, end };
}

function fromScope(name: string, at: Span, ...args: Term[]): Term {
  return defined(
    name,
    { cost: "fixed", work: READERS[name] as never },
    [allFacts(at), ...args],
    at,
  );
}

const IN_STEP: Surroundings = {
  input: (at) => fromScope("input", at),
  special: fromScope,
  step: (name, at) => fromScope("step", at, constant(name, at)),
};

/** Its answers stay ZEN's values, since the next step must see every digit. Nothing changes them. */
export const EXACT: Spelling = {
  name: "zen",
  answer: (value) => value,
  truth: (value) => value === true,
  inline: INLINING,
};

/** Most cells of a large table are met a few times at most, and are not worth any code. */
const COLD_RUNS = 4;

/** An expression or a cell of a step. Bad syntax throws an `ExpressionError`. */
export class Source {
  readonly reads: string[];
  /** Whether it can see `$`. */
  readonly readsOwn: boolean;
  readonly readsRoot: boolean;
  /** Its value, if it is just a number, a text, true, false or null. */
  readonly literal: Value | undefined;
  /** It only reads a fact, or only makes a record. */
  readonly form: "fact" | "record" | undefined;
  readonly compiled: LeafExpression;
  private runs = 0;

  /** A `cell` is a table's test of `$`. It and an `attempt` give `FAILED` where a `value` fails. */
  constructor(text: string, role: "value" | "attempt" | "cell", options: ExpressionOptions) {
    const reader = new Reader(text, IN_STEP, role === "cell");
    const term = readSource(reader);
    const root = role === "value" ? term : applied(ATTEMPT, [term], term);
    this.reads = Array.from(reader.reads, (keys) => keys.join("."));
    this.readsRoot = reader.specials.has("$root");
    this.readsOwn = reader.specials.has("$") || this.readsRoot;
    this.literal = term.type === "constant" ? term.value : undefined;
    const isRecord = term.type === "apply" && term.operation.name === "zen.A record";
    this.form = term.chain?.root === "input" ? "fact" : isRecord ? "record" : undefined;
    this.compiled = compileTree(text, root, EXACT, options);
  }

  evaluate(scope: Scope): Value {
    if (this.literal !== undefined) return this.literal;
    if (this.runs >= COLD_RUNS) return this.compiled.evaluate(scope) as Value;
    this.runs++;
    return this.compiled.evaluateCold(scope) as Value;
  }

  explain(scope: Scope, seen: Seen): Value {
    return this.compiled.explain(scope, seen) as Value;
  }
}
