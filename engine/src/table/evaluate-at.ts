import { ExpressionError } from "../expression/error";
import { Fault } from "../tree/fault";
import type { TraceStep } from "../tree/trace";
import { reasonOf, type CellExpression } from "./cells/cell-expression";

/** Evaluates an expression of a table. A failure ends the run, and names the row and column. */
export function evaluateAt(
  expression: CellExpression,
  facts: Record<string, unknown>,
  step: TraceStep | undefined,
  column: string,
  row?: number,
): unknown {
  try {
    return expression.evaluate(facts, step);
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    const place = row === undefined ? "Column" : `Row ${row + 1}, column`;
    throw new Fault("table_expression", `${place} ${column}: ${reasonOf(error)}`);
  }
}
