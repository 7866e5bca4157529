import type { Unit } from "./compile/context";
import { changesIn, Evaluator, type Change } from "./compile/evaluator";
import { shortcut } from "./compile/shortcut";
import { prepare } from "./compile/unit";
import { copyOut } from "./runtime/convert";
import { truth } from "./runtime/operators";
import type { CompileOptions, Seen } from "./runtime/run";
import type { Value } from "./runtime/value";

export type { Change, Seen };
export type LeafOptions = CompileOptions;

function answer(value: Value): unknown {
  return copyOut(value, "json");
}

/** An expression inside a rule. Its answers are JSON, and it never changes the facts it is given. */
export class LeafExpression {
  private readonly evaluator: Evaluator;
  private toValue: ((facts: object) => unknown) | undefined;
  private toBoolean: ((facts: object) => boolean) | undefined;

  constructor(private readonly unit: Unit) {
    this.evaluator = new Evaluator(unit);
  }

  evaluate(facts: object): unknown {
    this.toValue ??= shortcut(this.unit, (given) => this.evaluator.run(given, answer));
    return this.toValue(facts);
  }

  /** Throws unless the answer is true or false. With `seen`, it also explains. */
  test(facts: object, seen?: Seen): boolean {
    if (seen) return this.evaluator.run(facts, truth, seen);
    this.toBoolean ??= shortcut(this.unit, (given) => this.evaluator.run(given, truth), true);
    return this.toBoolean(facts);
  }

  /** Evaluates, adding each fact read and each comparison to `seen`, even if it then throws. */
  explain(facts: object, seen: Seen): unknown {
    return this.evaluator.run(facts, answer, seen);
  }

  /** For a script: also the top-level facts that it assigned or changed. `let` stays private. */
  execute(facts: object, seen?: Seen): { value: unknown; changes: Change[] } {
    return this.evaluator.run(
      facts,
      (value, scope) => ({ value: answer(value), changes: changesIn(scope, "json") }),
      seen,
    );
  }
}

/** Bad syntax throws at once; code is generated on first use. A broken path reads as nil. */
export function compileForLeaf(source: string, options: LeafOptions = {}): LeafExpression {
  return new LeafExpression(prepare(source, { ...options, missing: "nil" }));
}
