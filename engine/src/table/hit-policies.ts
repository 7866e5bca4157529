import { addDecimals, compareValues } from "../expression/values";
import { sameJson } from "../json";
import { Fault } from "../tree/fault";
import { capitalised } from "../words";
import { numbersOf } from "./form";
import type { ParsedOutput, ParsedTable } from "./parse-table";
import type { Table } from "./table";
import { nameRows } from "./wording";

/** A matching row with a value for each output. A blank cell gives undefined. */
export interface Hit {
  row: number;
  values: unknown[];
}

export function givesList({ hitPolicy, aggregation }: Table): boolean {
  if (hitPolicy === "collect") return aggregation === undefined;
  return hitPolicy === "ruleOrder" || hitPolicy === "outputOrder";
}

/** In DMN a table that gives nothing gives null, so no earlier value of the fact may stay. */
export function clearsResults({ language }: Table): boolean {
  return language === "feel";
}

export function hasDefault({ fallback }: ParsedOutput): boolean {
  return fallback.expression !== undefined || fallback.value != null;
}

/** The hits that count under the table's policy, in their order. Throws if it is broken. */
export function chooseHits({ table, outputs }: ParsedTable, hits: Hit[]): Hit[] {
  if (hits.length < 2) return hits;
  switch (table.hitPolicy) {
    case "unique":
      throw conflict(
        hits,
        "match, but only one row may. Make their conditions exclude each other.",
      );
    case "any":
      if (hits.every((hit) => sameJson(hit.values, hits[0]!.values))) return hits.slice(0, 1);
      throw conflict(hits, "match with different results, but matching rows must agree.");
    case "priority":
      return byPriority(outputs, hits).slice(0, 1);
    case "outputOrder":
      return byPriority(outputs, hits);
    default:
      return hits;
  }
}

function conflict(hits: Hit[], reason: string): Fault {
  const rows = nameRows(hits.map(({ row }) => row));
  return new Fault("hit_policy", `${capitalised(rows)} ${reason}`);
}

/** Outputs rank from left to right, unlisted values last. Equal rows keep their order. */
export function byPriority(outputs: readonly ParsedOutput[], hits: Hit[]): Hit[] {
  const ranksOf = ({ values }: Hit): number[] =>
    outputs.map(({ priorities }, at) => {
      const rank = priorities.findIndex((value) => sameJson(value, values[at]));
      return rank < 0 ? priorities.length : rank;
    });
  return hits
    .map((hit) => ({ hit, ranks: ranksOf(hit) }))
    .sort((a, b) => a.ranks.reduce((order, rank, at) => order || rank - b.ranks[at]!, 0))
    .map(({ hit }) => hit);
}

/** One output's sum, minimum, maximum or count. Blank cells take no part. */
export function aggregate({ table, outputs }: ParsedTable, hits: Hit[], at: number): unknown {
  const filled = hits.filter(({ values }) => values[at] != null);
  if (table.aggregation === "count") return filled.length;
  const kind = table.aggregation === "sum" ? "number" : typeof filled[0]?.values[at];
  const values = filled.map(({ row, values: { [at]: value } }) => {
    if (typeof value === kind && kind !== "object") return value;
    const message = `Row ${row + 1}, column ${outputs[at]!.title} must give a number.`;
    throw new Fault("table_type", message);
  });
  if (values.length === 0) return undefined;
  if (table.aggregation === "sum") {
    const add = numbersOf(table) === "decimal" ? addDecimals : (a: number, b: number) => a + b;
    return (values as number[]).reduce((sum, value) => add(sum, value));
  }
  const better = table.aggregation === "min" ? "<" : ">";
  return values.reduce((best, value) =>
    compareValues(better, value, best, numbersOf(table)) ? value : best,
  );
}
