import { compareValues } from "../../expression/values";
import { Fault } from "../../tree/fault";
import type { TraceStep } from "../../tree/trace";
import { clipped } from "../../words";
import { isOrdering } from "../cells/input-cell";
import { caseless } from "../cells/plain-text";
import { evaluateAt } from "../evaluate-at";
import type { Condition, ParsedInput, ParsedTable } from "../parse-table";
import { MISSING, OTHER, UNFIT, type Axis } from "./axis";
import { rowsForLists } from "./list-facts";
import { rowByRow } from "./row-by-row";
import { RowIndex } from "./row-index";
import { has, NO_ROW, type SlotSet } from "./slots";
import { spaceOf, type Space } from "./space";

type Facts = Record<string, unknown>;

export interface Matcher {
  space: Space;
  index: RowIndex;
  /** The matching rows, in order. A table whose first match wins gives at most one. */
  match(facts: Facts, step: TraceStep | undefined): number[];
}

/** A cell with an expression, which is tried only once the index has found its row. */
interface LateTest {
  input: ParsedInput;
  dimension: number;
  ignoresCase: boolean;
  cell: Condition;
  listed: SlotSet;
}

export function compileMatcher(parsed: ParsedTable): Matcher {
  const space = spaceOf(parsed);
  const { dimensions, regions } = space;
  const axes = dimensions.map(({ axis }) => axis);
  const inputs = dimensions.map(({ columns }) => parsed.inputs[columns[0]!]!);
  const lateTests = new Map<number, LateTest[]>();
  dimensions.forEach(({ columns, axis }, dimension) => {
    for (const input of columns.map((column) => parsed.inputs[column]!)) {
      input.cells.forEach((cell, row) => {
        if (!cell.unknown) return;
        const test = {
          input,
          dimension,
          ignoresCase: axis.ignoresCase,
          cell,
          listed: axis.listedBy(cell),
        };
        lateTests.set(row, [...(lateTests.get(row) ?? []), test]);
      });
    }
  });
  const stopsAtFirst = parsed.table.hitPolicy === "first";
  const firstOnly = stopsAtFirst && lateTests.size === 0;
  const sizes = axes.map((axis) => axis.size);
  const index = new RowIndex(regions, sizes, { firstOnly });

  const match: Matcher["match"] = (facts, step) => {
    const point = new Array<number>(axes.length);
    let lists: Map<number, number[]> | undefined;
    for (let at = 0; at < axes.length; at++) {
      const input = inputs[at]!;
      const value = evaluateAt(input.expression!, facts, step, input.title);
      point[at] = axes[at]!.slotOf(value);
      if (point[at] === UNFIT && parsed.table.language) return rowByRow(parsed, facts, step);
      if (point[at] === UNFIT) throw unfit(input, axes[at]!, value);
      if (point[at] === OTHER && Array.isArray(value) && axes[at]!.named.size > 0) {
        (lists ??= new Map()).set(
          at,
          value.flatMap((member) => (member == null ? [] : axes[at]!.slotOf(member))),
        );
      }
    }
    if (firstOnly && !lists) {
      const row = index.first(point);
      return row === NO_ROW ? [] : [row];
    }
    const rows = lists ? rowsForLists(parsed, space, point, lists) : index.all(point);
    if (lateTests.size === 0 && !lists) return rows;
    const passes = (row: number): boolean =>
      (lateTests.get(row) ?? []).every((test) =>
        decide(test, row, lists?.get(test.dimension) ?? [point[test.dimension]!], facts, step),
      );
    if (!stopsAtFirst) return rows.filter(passes);
    const row = rows.find(passes);
    return row === undefined ? [] : [row];
  };
  return { space, index, match };
}

function decide(
  { input, ignoresCase, cell, listed }: LateTest,
  row: number,
  slots: readonly number[],
  facts: Facts,
  step: TraceStep | undefined,
): boolean {
  if (cell.negated && slots[0] === MISSING && isOrdering(cell)) return false;
  const isListed =
    slots.some((slot) => has(listed, slot)) ||
    cell.expressions.some((expression) => {
      const answer = evaluateAt(expression, facts, step, input.title, row);
      if (expression.usesInput && typeof answer === "boolean") return answer;
      const value = evaluateAt(input.expression!, facts, undefined, input.title);
      return ignoresCase ? accepts(folded(answer), folded(value)) : accepts(answer, value);
    });
  return isListed !== cell.negated;
}

function folded(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(folded);
  return typeof value === "string" ? caseless(value) : value;
}

/** An expression gives a verdict of its own, or the value or values that the input must be. */
function accepts(answer: unknown, value: unknown): boolean {
  if (typeof answer === "boolean" && typeof value !== "boolean") return answer;
  if (value == null) return false;
  if (Array.isArray(value) && !Array.isArray(answer)) {
    return value.some((member) => accepts(answer, member));
  }
  const wanted = Array.isArray(answer) && !Array.isArray(value) ? answer : [answer];
  return wanted.some((one) => compareValues("==", one, value, "decimal"));
}

function unfit({ title }: ParsedInput, axis: Axis, value: unknown): Fault {
  const type = Object.values(axis.lanes).find((lane) => lane.ordered)?.type;
  const shown =
    typeof value === "number" ? String(value) : clipped(JSON.stringify(value) ?? "", 60);
  const found = typeof value === "string" ? `the text ${shown}` : shown;
  const form = type === "date" ? ", written as 2025-01-31" : "";
  const message = `${title} is ${found}, but its column compares ${type}s. Send a ${type}${form}.`;
  return new Fault("table_type", message);
}
