import { ExpressionError } from "../error";
import { compileExpression } from "../expression";
import type { ExpressionOptions } from "../options";

export function evaluate(source: string, facts: object = {}, options?: ExpressionOptions) {
  return compileExpression(source, options).evaluate(facts);
}

/** The `ExpressionError` that the work throws. Anything else, or nothing, fails the test. */
export function errorOf(work: () => unknown): ExpressionError {
  try {
    work();
  } catch (error) {
    if (error instanceof ExpressionError) return error;
    throw error;
  }
  throw new Error("Expected an ExpressionError");
}

/** The value, or what went wrong. */
export function outcomeOf(work: () => unknown) {
  try {
    return { value: work() };
  } catch (error) {
    if (error instanceof ExpressionError) return { kind: error.kind, reason: error.reason };
    throw error;
  }
}
