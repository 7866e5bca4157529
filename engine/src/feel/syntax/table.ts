import { readExpression, readTyped, readUnaryTests } from "./expressions";
import type { Scanner } from "./scanner";
import type { FeelShape, NodeOf, OutputClause } from "./tree";

const POLICY =
  /(?:first|unique|any|priority|rule order|output order|collect(?: (?:sum|min|max|count))?)\b/y;

/**
 * FEEL has no text for a table, which a function's body or a loop's may be. This is Floe's.
 *
 * @example
 * decision table(first;
 *   age  | member -> rate in (0, 5) else 0;
 *   < 18 | -      -> 5)
 */
export function readTable(s: Scanner): FeelShape {
  const policy = s.take(POLICY) ?? s.failExpecting("A hit policy such as unique, first or collect");
  const beforeArrow = <T>(read: () => T): T[] => {
    const cells = s.peek("->") ? [] : s.separated("|", read);
    s.expect("->");
    return cells;
  };
  s.expect(";");
  const inputs = beforeArrow(() => readTyped(s));
  const outputs = s.separated("|", () => readOutput(s));
  const rows: NodeOf<"table">["rows"] = [];
  while (s.take(";")) {
    const cells = beforeArrow(() => readUnaryTests(s));
    const results = s.separated("|", () => readTyped(s));
    if (cells.length !== inputs.length || results.length !== outputs.length)
      s.fail(`Row ${rows.length + 1} needs one cell for each column`);
    s.checkCount(rows.push({ cells, results }));
  }
  s.expect(")");
  return { type: "table", policy, inputs, outputs, rows };
}

function readOutput(s: Scanner): OutputClause {
  const name = s.name(true);
  s.members.add(name);
  const priorities = s.take(/in\s*\(/y) ? s.listed(")", () => readExpression(s)) : undefined;
  return { name, priorities, fallback: s.takeWord("else") ? readExpression(s) : undefined };
}
