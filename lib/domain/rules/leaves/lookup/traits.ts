import type { JsonObject } from "@engine/json";
import { isBlankRow, isList, readLookup, type List } from "@engine/lookups/lookup";
import { nameRows } from "@engine/table/wording";
import type { Problem } from "@engine/tree/problem";
import { capitalised, counted, listed, quoted } from "@engine/words";
import { changed, type Difference } from "../../diff/difference";
import { TYPE_WORDS } from "../../facts/labels";
import {
  compareLists,
  listChangeInWords,
  namingColumns,
  rowsByName,
} from "../../lookups/compare-lists";
import { asTable } from "../../lookups/list-edits";
import { mergeTables } from "../../table/merge";
import type { LeafTraits } from "../leaf-traits";

const MOST_REPEATS = 20;

function describe(fields: JsonObject): string {
  const lookup = readLookup(fields);
  if (!lookup) return "Constant or look-up list";
  if (!isList(lookup)) return `A constant of ${lookup.value}`;
  const { length } = lookup.rows.filter((row) => !isBlankRow(row));
  return `A list of ${counted(length, "row")}`;
}

function differencesOf(before: JsonObject, after: JsonObject): Difference[] {
  const [old, now] = [readLookup(before), readLookup(after)];
  if (!old || !now) return [];
  if (!isList(old) && !isList(now)) {
    return [
      ...changed("Value", old.value, now.value),
      ...changed("Type", TYPE_WORDS[old.type].label, TYPE_WORDS[now.type].label),
    ];
  }
  if (!isList(old) || !isList(now)) return changed("Holds", describe(before), describe(after));
  const sentences = listChangeInWords(old, compareLists(old, now));
  if (sentences.length === 0) sentences.push("Only blank rows and the spelling of values differ");
  return sentences.map((subject) => ({ kind: "changed", subject }));
}

function repeatedRows(list: List): Problem[] {
  if (list.columns.length === 0) return [];
  const places = namingColumns(list);
  const repeats = [...rowsByName(list, places).values()].filter((rows) => rows.length > 1);
  return repeats.slice(0, MOST_REPEATS).map((rows) => {
    const name = listed(places.map((at) => quoted(list.rows[rows[0]!]![at] ?? "")));
    const message = `${capitalised(nameRows(rows))} are for ${name}. A look-up finds only the first.`;
    return { code: "repeated_row", severity: "warning", message, field: "rows", row: rows[1]! + 1 };
  });
}

export const lookupTraits: LeafTraits = {
  label: "Look-up",
  hint: "A constant or a list that the app's rules share.",
  fresh: { kind: "none", fields: { type: "number", value: "" } },
  standsAlone: true,
  describe,
  differences: (before, after) => ({
    found: differencesOf(before, after),
    fields: ["type", "value", "columns", "rows"],
  }),
  merge(base, mine, theirs, prefer) {
    const [old, own, other] = [base, mine, theirs].map(readLookup).map((lookup) => {
      return lookup && isList(lookup) ? asTable(lookup) : undefined;
    });
    const both = old && own && other && mergeTables(old, own, other, prefer);
    return both && { ...theirs, columns: both.notes ?? [], rows: both.rows };
  },
  problems(fields) {
    const lookup = readLookup(fields);
    return lookup && isList(lookup) ? repeatedRows(lookup) : [];
  },
};
