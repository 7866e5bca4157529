import { splitPath } from "../../roam/path";
import { evaluateAt } from "../../table/evaluate-at";
import {
  aggregate,
  chooseHits,
  clearsResults,
  givesList,
  hasDefault,
  type Hit,
} from "../../table/hit-policies";
import { compileMatcher, type Matcher } from "../../table/match/matcher";
import { parseTable, type ParsedTable } from "../../table/parse-table";
import { gathered, isFilled } from "../../table/scorecard";
import { tableSchema, type Table } from "../../table/table";
import type { TraceStep } from "../../tree/trace";
import type { LeafClass, LeafRun, PreparedLeaf } from "../leaf";
import { LEAF } from "../names";
import { SetupError } from "../setup-error";
import { inlineTable } from "./inline-table";
import { tableWeight } from "./table-weight";

/**
 * A decision table. It answers true when a row matches, and a scorecard always does. Explain
 * gives the matching `rows`, counted from 1, and those of them that were `used`.
 */
export const tableLeaf: LeafClass<Table> = {
  name: LEAF.table,
  label: "Decision table",
  description: "Looks up results in rows of conditions.",
  kinds: ["result"],
  fields: tableSchema,
  prepare(table, { expressions }) {
    const parsed = parseTable(table, expressions);
    if (parsed.problems.length > 0) throw new SetupError(parsed.problems);
    const writes = table.recordKey ? [table.recordKey] : parsed.outputs.map(({ key }) => key);
    // An engine builds the index at load. A check of a draft has no use for it, and never does.
    let matcher: Matcher | undefined;
    let compiled: PreparedLeaf["run"] | undefined;
    const indexed = (): Matcher => (matcher ??= compileMatcher(parsed));
    const leaf: PreparedLeaf = {
      reads: parsed.reads,
      writes,
      weight: tableWeight(parsed),
      warmUp: async () => void indexed(),
      run: (run, step) => (compiled ??= compileRun(parsed, indexed()))(run, step, false),
      inline: (code, step) =>
        step || code.isCold
          ? undefined
          : inlineTable(parsed, indexed(), code, `${code.constant(leaf)}.run(${code.run})`),
    };
    return leaf;
  },
};

/** Stands for the defaults among hits. */
const DEFAULT_ROW = -1;

function compileRun(parsed: ParsedTable, { match }: Matcher): PreparedLeaf["run"] {
  const { outputs } = parsed;
  const write = compileWriter(parsed);
  const hasDefaults = outputs.some(hasDefault);

  function hitOf(row: number, run: LeafRun, step: TraceStep | undefined): Hit {
    const values = new Array<unknown>(outputs.length);
    for (let at = 0; at < outputs.length; at++) {
      const { cells, fallback, title } = outputs[at]!;
      const { value, expression } = row === DEFAULT_ROW ? fallback : cells[row]!;
      const place = row === DEFAULT_ROW ? undefined : row;
      values[at] = expression ? evaluateAt(expression, run.data, step, title, place) : value;
    }
    return { row, values };
  }

  /** A scorecard's matching rows as one. A default stands in for a column that they leave blank. */
  function scored(hits: Hit[], run: LeafRun, step: TraceStep | undefined): Hit {
    const defaults = hasDefaults ? [hitOf(DEFAULT_ROW, run, step)] : [];
    const values = outputs.map((output, at) =>
      gathered(output, hits.some((hit) => isFilled(hit, at)) ? hits : defaults, at),
    );
    return { row: DEFAULT_ROW, values };
  }

  return (run, step) => {
    const rows = match(run.data, step);
    if (step) step.detail = { rows: rows.map((row) => row + 1) };
    const hits = chooseHits(
      parsed,
      rows.map((row) => hitOf(row, run, step)),
    );
    if (step) step.detail = { ...step.detail, used: hits.map(({ row }) => row + 1) };
    if (parsed.table.hitPolicy === "scorecard") {
      write([scored(hits, run, step)], run, step);
      return true;
    }
    write(hits.length === 0 && hasDefaults ? [hitOf(DEFAULT_ROW, run, step)] : hits, run, step);
    return rows.length > 0;
  };
}

type Writer = (hits: Hit[], run: LeafRun, step: TraceStep | undefined) => void;

function compileWriter(parsed: ParsedTable): Writer {
  const { table, outputs } = parsed;
  const isList = givesList(table);
  const clears = clearsResults(table);

  function resultOf(hits: Hit[], at: number): unknown {
    if (isList) return hits.map(({ values }) => values[at] ?? null);
    const hit = hits[0];
    return table.aggregation && hit?.row !== DEFAULT_ROW
      ? aggregate(parsed, hits, at)
      : hit?.values[at];
  }

  if (!table.recordKey) {
    return (hits, run, step) => {
      for (let at = 0; at < outputs.length; at++) {
        const value = resultOf(hits, at);
        if (value !== undefined || clears) run.write(outputs[at]!.path, value ?? null, step);
      }
    };
  }

  const path = splitPath(table.recordKey);
  const record = (values: unknown[]): object =>
    Object.fromEntries(outputs.map(({ key }, at) => [key, values[at] ?? null]));
  return (hits, run, step) => {
    if (isList)
      run.write(
        path,
        hits.map(({ values }) => record(values)),
        step,
      );
    else if (hits.length > 0)
      run.write(path, record(outputs.map((_, at) => resultOf(hits, at))), step);
    else if (clears) run.write(path, null, step);
  };
}
