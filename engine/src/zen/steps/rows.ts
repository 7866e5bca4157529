import { ExpressionError } from "../../expression/error";
import type { ExpressionOptions } from "../../expression/options";
import type { Value } from "../../expression/runtime/value";
import { SetupError } from "../../leaves/setup-error";
import type { Members } from "../../roam/copy";
import { splitPath } from "../../roam/path";
import { isBlankCell } from "../../table/cells/input-cell";
import { parseTable } from "../../table/parse-table";
import type { Table } from "../../table/table";
import type { TraceStep } from "../../tree/trace";
import { FAILED } from "../operations";
import type { Scope } from "../scope";
import { Source } from "../source";
import { insert, isMembers } from "../values/records";
import type { Occasion } from "./base";
import { planOf, setsInside, type Plan, type Row } from "./plan";
import type { Work } from "./step";

function checkSettings({ hitPolicy, aggregation, recordKey, outputs }: Table): void {
  const refuse = (field: string, message: string): never => {
    throw new SetupError([{ code: "bad_table", field, message }]);
  };
  if (aggregation || !["first", "collect", "ruleOrder"].includes(hitPolicy)) {
    refuse(
      "hitPolicy",
      "A GoRules table takes its first match, or lists all. Choose one of these.",
    );
  }
  if (recordKey || outputs.some((output) => output.default || output.wholeKey)) {
    refuse("outputs", "A GoRules table has no defaults. Add a last row without conditions.");
  }
}

/** A table's rows, as ZEN tries them: one in which any cell fails just does not match. */
export class Rows implements Work {
  readonly reads: string[];
  readonly keys: string[];
  readonly changesInput: boolean;
  readonly plan: Plan | undefined;
  /** Undefined for a column whose cells are whole conditions. */
  private readonly columns: (Source | undefined)[];
  private readonly rows: Row[];
  private readonly isFirst: boolean;

  constructor(table: Table, options: ExpressionOptions) {
    checkSettings(table);
    const sources = new Map<string, Source>();
    const sourceOf = (text: string, role: "attempt" | "cell"): Source => {
      const key = `${role} ${text}`;
      try {
        if (!sources.has(key)) sources.set(key, new Source(text.trim(), role, options));
        return sources.get(key)!;
      } catch (error) {
        // That reading finds every bad cell, and names each one's place.
        throw error instanceof ExpressionError ? new SetupError(parseTable(table).problems) : error;
      }
    };
    const { inputs, outputs } = table;
    const keys = outputs.map(({ key }) => key);
    const paths = keys.map(splitPath);
    this.columns = inputs.map(({ expression }) =>
      expression.trim() ? sourceOf(expression, "attempt") : undefined,
    );
    this.rows = table.rows.map((cells) => {
      const row: Row = { tests: [], results: [] };
      cells.slice(0, inputs.length + outputs.length).forEach((text, column) => {
        if (isBlankCell(text)) return;
        const source = sourceOf(text, this.columns[column] ? "cell" : "attempt");
        if (column < inputs.length) row.tests.push({ column, source });
        else row.results.push({ path: paths[column - inputs.length]!, source });
      });
      return row;
    });
    this.isFirst = table.hitPolicy === "first";
    this.keys = this.isFirst ? keys : [];
    this.changesInput = this.rows.some(({ results }) => setsInside(results));
    this.plan = planOf(this.columns, this.rows, this.isFirst ? "first" : "collect");
    this.reads = [...new Set([...sources.values()].flatMap(({ reads }) => reads))];
  }

  result(scope: Scope, { run, trace }: Occasion): Value {
    const { rows, isFirst } = this;
    run.budget?.spend(rows.length / 4);
    const values = new Array<Value | undefined>(this.columns.length);
    const hits: Value[] = [];
    for (let at = 0; at < rows.length; at++) {
      const row = rows[at]!;
      const hit = this.matches(row, scope, values) ? resultOf(row, scope) : undefined;
      if (!hit) continue;
      if (trace) noteRow(trace, at + 1);
      if (isFirst) return hit;
      hits.push(hit);
    }
    if (trace) trace.detail ??= { rows: [], used: [] };
    return isFirst ? null : hits;
  }

  /** A column's value is worked out when first needed, and stays `$` until another's is needed. */
  private matches({ tests }: Row, scope: Scope, values: (Value | undefined)[]): boolean {
    for (const { column, source } of tests) {
      const tested = this.columns[column];
      if (tested) {
        let value = values[column];
        if (value === undefined) {
          value = tested.evaluate(scope);
          if (value === FAILED) return false;
          values[column] = value;
          // ZEN needs a record to put `$` in, and forgets any other input.
          if (!isMembers(scope.input)) scope.input = {};
        }
        scope.own = value;
      }
      if (source.evaluate(scope) !== true) return false;
    }
    return true;
  }
}

function resultOf({ results }: Row, scope: Scope): Members | undefined {
  const record: Members = {};
  for (const { path, source } of results) {
    const value = source.evaluate(scope);
    if (value === FAILED) return undefined;
    insert(record, path, value);
  }
  return record;
}

/** In a loop, the rows that any member matched. */
function noteRow(trace: TraceStep, row: number): void {
  const before = (trace.detail?.rows ?? []) as number[];
  const rows = before.includes(row) ? before : [...before, row];
  trace.detail = { rows, used: rows };
}
