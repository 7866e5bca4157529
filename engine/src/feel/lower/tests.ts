import type { Expression, Span } from "../../expression/syntax/tree";
import { AND, CHOOSE, ENTER, LIST, NOT, OR } from "../operations";
import { PASSES, PASSES_OR_DECIDES, TABLE } from "../operations";
import { mentions } from "../syntax/names";
import type { FeelNode, NodeOf, UnaryTests } from "../syntax/tree";
import type { Lowering } from "./lowering";
import type { Scope, Variable } from "./scope";

const VERDICTS = ["compare", "logic", "between", "in", "instance", "loop", "call", "if"];

/**
 * One test of the value that `input`, the innermost variable, holds under the name `?`. For a
 * table's cell, `column` is the source of that value.
 */
function lowerTest(l: Lowering, test: FeelNode, input: Variable, column?: string): Expression {
  const { make } = l;
  input.isUsed = false;
  const lowered = l.lower(test, input);
  if (input.isUsed) return lowered;
  const value = make.variable(test, input.id);
  if (column === undefined || !VERDICTS.includes(test.type))
    return make.apply(test, PASSES, value, lowered);
  const namesColumn = mentions(make.source.slice(test.start, test.end), column);
  return make.apply(test, PASSES_OR_DECIDES, value, lowered, make.constant(test, namesColumn));
}

export function lowerCell(
  l: Lowering,
  at: Span,
  { tests, isNegated }: UnaryTests,
  input: Variable,
  column: string,
): Expression {
  const { make } = l;
  if (tests.length === 0) return make.constant(at, true);
  const any = make.apply(at, OR, ...tests.map((test) => lowerTest(l, test, input, column)));
  return isNegated ? make.apply(at, NOT, any) : any;
}

export function lowerIn(l: Lowering, node: NodeOf<"in">, scope: Scope): Expression {
  const { make, declared } = l;
  const value = l.lower(node.value, scope);
  const input = declared.variable("?", scope);
  const tests = node.tests.map((test) => lowerTest(l, test, input));
  const any = make.lambda(node, [input.id], make.apply(node, OR, ...tests));
  return make.apply(node, ENTER, any, value);
}

export function lowerTable(l: Lowering, node: NodeOf<"table">, scope: Scope): Expression {
  const { make, declared } = l;
  const { policy, outputs } = node;
  const nothing = make.constant(node, null);
  const listOf = (parts: (FeelNode | undefined)[]): Expression =>
    make.apply(node, LIST, ...parts.map((part) => (part ? l.lower(part, scope) : nothing)));
  if (/priority|output order/.test(policy) && !outputs.some(({ priorities }) => priorities))
    throw make.problem(node, "This table goes by priority", "List a result's values in order.");

  const values = node.inputs.map((input) => l.lower(input, scope));
  const inputs = values.map(() => declared.variable("?", scope));
  const columns = node.inputs.map(({ start, end }) => make.source.slice(start, end));
  const rows = node.rows.map(({ cells, results }) => {
    const tests = cells.map((cell, at) => lowerCell(l, node, cell, inputs[at]!, columns[at]!));
    const matches = make.apply(node, AND, ...tests);
    return make.apply(node, CHOOSE, make.constant(node, false), matches, listOf(results), nothing);
  });
  const shape = make.constant(node, { policy, outputs: outputs.map(({ name }) => name) });
  const ranks = make.apply(node, LIST, ...outputs.map(({ priorities = [] }) => listOf(priorities)));
  const fallbacks = outputs.map(({ fallback }) => fallback);
  const defaults = fallbacks.some(Boolean) ? listOf(fallbacks) : nothing;
  const table = make.apply(node, TABLE, shape, ranks, defaults, ...rows);
  const ids = inputs.map(({ id }) => id);
  return make.apply(node, ENTER, make.lambda(node, ids, table), ...values);
}
