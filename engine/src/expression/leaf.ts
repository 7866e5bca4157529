import type { Unit } from "./compile/context";
import { changesIn, Evaluator, type Change } from "./compile/evaluator";
import { prepare, prepareTree } from "./compile/unit";
import { leafAnswer, leafTruth } from "./optimise/answers";
import { standalone } from "./optimise/standalone";
import type { CompileOptions, Seen } from "./runtime/run";
import type { Spelling } from "./spelling";
import type { Expression } from "./syntax/tree";

export type { Change, Seen };
export type LeafOptions = CompileOptions;

/** An expression inside a rule. Its answers are JSON, and it never changes the facts it is given. */
export class LeafExpression {
  private readonly evaluator: Evaluator;
  private toValue: ((facts: object) => unknown) | undefined;
  private toBoolean: ((facts: object) => boolean) | undefined;

  constructor(readonly unit: Unit) {
    this.evaluator = new Evaluator(unit);
  }

  evaluate(facts: object): unknown {
    return (this.toValue ?? this.optimised())(facts);
  }

  /** Writes the code that `evaluate` runs. */
  optimised(): (facts: object) => unknown {
    const general = (given: unknown): unknown => this.evaluateGenerally(given);
    return (this.toValue = standalone(this.unit, general, leafAnswer));
  }

  /** Throws unless the answer is true or false. With `seen`, it also explains. */
  test(facts: object, seen?: Seen): boolean {
    if (seen) return this.testGenerally(facts, seen);
    this.toBoolean ??= standalone(this.unit, (given) => this.testGenerally(given), leafTruth);
    return this.toBoolean(facts);
  }

  /** For optimised code whose guess has failed. */
  evaluateGenerally(facts: unknown): unknown {
    return this.evaluator.run(facts, this.unit.spelling.answer);
  }

  testGenerally(facts: unknown, seen?: Seen): boolean {
    return this.evaluator.run(facts, this.unit.spelling.truth, seen);
  }

  /** For a large rule's first few runs. */
  evaluateCold(facts: object): unknown {
    return this.evaluator.runCold(facts, this.unit.spelling.answer);
  }

  testCold(facts: object): boolean {
    return this.evaluator.runCold(facts, this.unit.spelling.truth);
  }

  /** Evaluates, adding each fact read and each comparison to `seen`, even if it then throws. */
  explain(facts: object, seen: Seen): unknown {
    return this.evaluator.run(facts, this.unit.spelling.answer, seen);
  }

  /** For a script: also the top-level facts that it assigned or changed. `let` stays private. */
  execute(facts: object, seen?: Seen): { value: unknown; changes: Change[] } {
    return this.evaluator.run(
      facts,
      (value, scope) => ({
        value: this.unit.spelling.answer(value),
        changes: changesIn(scope, "json"),
      }),
      seen,
    );
  }
}

/** Bad syntax throws at once; code is generated on first use. A broken path reads as nil. */
export function compileForLeaf(source: string, options: LeafOptions = {}): LeafExpression {
  return new LeafExpression(prepare(source, { ...options, missing: "nil" }));
}

/** The same for another spelling, from its parser's tree. The spans lie in `source`. */
export function compileTree(
  source: string,
  root: Expression,
  spelling: Spelling,
  options: LeafOptions = {},
): LeafExpression {
  return new LeafExpression(prepareTree(source, root, spelling, options));
}
