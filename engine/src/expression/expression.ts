import { changesIn, Evaluator } from "./compile/evaluator";
import { prepare } from "./compile/unit";
import { answerOf } from "./optimise/answers";
import { standalone } from "./optimise/standalone";
import type { ExpressionOptions } from "./options";
import { copyOut, defineOwn } from "./runtime/convert";
import type { Scope } from "./runtime/scope";
import { isValueMap, type Value } from "./runtime/value";

export interface CompiledExpression {
  readonly source: string;
  /**
   * Longs and doubles come back as numbers, nil as null, lists and sets as arrays and maps as
   * objects. `String(x)` of a decimal, a bigint or a huge long is its exact text. Unless
   * `writeBack` is set, the facts are never changed.
   */
  readonly evaluate: (facts?: object) => unknown;
}

function answer(value: Value): unknown {
  return copyOut(value, "plain");
}

function writeBackAndAnswer(value: Value, scope: Scope): unknown {
  const result = answer(value);
  const { given } = scope.facts;
  for (const [name, changed] of changesIn(scope, "plain", scope.variables)) {
    if (isValueMap(given)) given.set(name, changed ?? null);
    else if (changed === undefined) Reflect.deleteProperty(given, name);
    else defineOwn(given, name, changed);
  }
  return result;
}

/**
 * Compiles AviatorScript once, to evaluate it many times. Bad syntax throws an `ExpressionError`
 * here; every other error waits for `evaluate`.
 *
 * @example
 * const price = compileExpression("qty * 2.5");
 * price.evaluate({ qty: 2 }); // 5
 * compileExpression("1.1 + 1.3", { numbers: "decimal" }).evaluate(); // 2.4
 */
export function compileExpression(
  source: string,
  options: ExpressionOptions = {},
): CompiledExpression {
  if (typeof source !== "string") throw new TypeError("The source of an expression must be text.");
  const unit = prepare(source, { ...options });
  const evaluator = new Evaluator(unit);
  const finish = options.writeBack ? writeBackAndAnswer : answer;
  const general = (facts: unknown): unknown => evaluator.run(facts, finish);
  if (options.writeBack && unit.survey.declared.size > 0) return { source, evaluate: general };
  return { source, evaluate: standalone(unit, general, (w, value) => answerOf(w, value, answer)) };
}
