import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { factLabel, findFact, labelFromPath } from "@/lib/domain/rules/facts/labels";
import { isFactPath } from "@/lib/domain/rules/facts/learn";
import { pathsAbove } from "@engine/roam/flatten";
import { splitPath } from "@engine/roam/path";
import { listed } from "@engine/words";
import { ImportError } from "../../imports/sheets/import-error";
import { matchFact } from "../../imports/tables/match-fact";
import type { BacktestPlan } from "../plan";
import { textOf, type Cell } from "./cell-values";

const ROWS_SEARCHED = 30;

export type Wanted = Pick<BacktestPlan, "facts" | "inputs">;

export interface Column {
  at: number;
  heading: string;
  path: string;
  /** The keys of the records around the fact, and its own. */
  above: string[];
  key: string;
  type: FactType | undefined;
}

/** The fact list, and the facts that the rule reads beside it. */
function knownFacts({ facts, inputs }: Wanted): Fact[] {
  const unlisted = inputs.filter(({ path }) => !findFact(path, facts));
  return [
    ...facts,
    ...unlisted.map(({ path }): Fact => ({ path, label: labelFromPath(path), type: "text" })),
  ];
}

/** The first of the top rows that names the most facts, so that a title above it does no harm. */
export function findHeadings(rows: Cell[][], wanted: Wanted): { row: number; matches: number } {
  const known = knownFacts(wanted);
  const scores = rows.slice(0, ROWS_SEARCHED).map((row) => {
    const found = new Set(row.map((cell) => matchFact(textOf(cell), known, true)));
    return found.size - Number(found.has(undefined));
  });
  const matches = Math.max(0, ...scores);
  const firstFilled = rows.findIndex((row) => row.some(textOf));
  return { row: matches > 0 ? scores.indexOf(matches) : firstFilled, matches };
}

/** A heading that names no known fact is a fact's path as it stands. */
export function columnsOf(headings: Cell[], wanted: Wanted): Column[] {
  const known = knownFacts(wanted);
  const texts = Array.from(headings, textOf);
  const named = texts.map((heading) => matchFact(heading, known)?.path);
  const columns = texts.flatMap((heading, at): Column[] => {
    if (heading === "") return [];
    const likely = matchFact(heading, known, true)?.path;
    const path = named[at] ?? (likely && !named.includes(likely) ? likely : heading);
    const above = isFactPath(path) ? [...splitPath(path)] : [path];
    const { type } =
      findFact(path, wanted.facts) ?? wanted.inputs.find((it) => it.path === path) ?? {};
    return [{ at, heading, path, key: above.pop() ?? path, above, type }];
  });
  refuseClashes(columns, known);
  return columns;
}

function refuseClashes(columns: Column[], known: Fact[]): void {
  const byPath = new Map(columns.map((column) => [column.path, column]));
  for (const column of columns) {
    const rivals = [
      ...(findFact(column.path, known) ? [column.path] : []),
      ...pathsAbove(column.path),
    ];
    const rival = rivals.map((path) => byPath.get(path)).find((it) => it && it !== column);
    if (!rival || !findFact(column.path, known)) continue;
    const message = `The columns "${column.heading}" and "${rival.heading}" both give ${rival.path}.`;
    throw new ImportError("bad_heading", `${message} Remove or rename one.`);
  }
}

/** Says which of the rule's facts have no column. If none has one, the file is the wrong one. */
export function missingColumns(columns: Column[], { facts, inputs }: Wanted): string[] {
  const given = columns.map(({ path }) => path);
  const covered = new Set([...given, ...given.flatMap(pathsAbove)]);
  const missing = inputs.filter(
    ({ path }) => !covered.has(path) && !pathsAbove(path).some((above) => given.includes(above)),
  );
  if (missing.length === 0) return [];
  const names = listed(
    missing.map(({ path }) => `"${factLabel(path, facts)}" (${path})`),
    "or",
  );
  if (missing.length < inputs.length) {
    return [`The file has no column for ${names}, so the rule ran without that.`];
  }
  const message = `No column is headed ${names}, and those are the facts that the rule reads.`;
  throw new ImportError("bad_heading", `${message} Head each column with a fact's name.`);
}
