import type { Json, JsonObject } from "@engine/json";
import { readDate } from "../../typed/date";
import { readScalar } from "../../typed/value";
import type { Fact } from "./fact";
import { withValue } from "./fact-values";
import { keyFromLabel } from "./labels";
import { isIsoDate, learnFacts } from "./learn";

export interface Learned {
  facts: Fact[];
  sample: JsonObject;
}

const CURRENCIES: Record<string, string> = { "€": "EUR", "£": "GBP", $: "USD", "₹": "INR" };

/** Undefined for a blank, and for what could mean two things: the sample then leaves it out. */
function valueOf(cell: string): Json | undefined {
  if (cell === "" || isIsoDate(cell)) return cell || undefined;
  const { value: day, choices } = readDate(cell);
  if (day && "day" in day) return day.day;
  return choices ? undefined : readScalar(cell).value;
}

/** Whether numbers are written as percentages or as money. */
export function formatOfCells(cells: readonly string[]): Pick<Fact, "format" | "currency"> {
  if (cells.some((cell) => cell.endsWith("%"))) return { format: "percent" };
  const sign = /\p{Sc}/u.exec(cells.join())?.[0];
  return sign ? { format: "money", currency: CURRENCIES[sign] } : {};
}

function typeOfColumn(cells: string[]): Omit<Fact, "path" | "label"> {
  const given = cells.filter(Boolean);
  const samples = given.map((cell) => ({
    value: valueOf(cell) ?? (readDate(cell).choices ? "2000-01-01" : 0),
  }));
  const types = new Set(samples.map((sample) => learnFacts([sample])[0]?.type));
  const [type = "text"] = types.size === 1 ? types : [];
  return type === "number" ? { type, ...formatOfCells(given) } : { type };
}

/**
 * The facts in cells from a spreadsheet, whose first row names them. Each later row is a case or,
 * given the name of a list, one of its items.
 */
export function learnCells([headings = [], ...rows]: string[][], list = ""): Learned {
  const listKey = keyFromLabel(list);
  const columns = headings.flatMap((heading, at) => {
    const label = heading.trim();
    const key = /^\p{Ll}[\w.]*\w$/u.test(label) ? label : keyFromLabel(label);
    const cells = rows.map((row) => row[at]?.trim() ?? "");
    return key ? { key, label, cells, ...typeOfColumn(cells) } : [];
  });
  const records = rows.map((_, at) =>
    columns.reduce<JsonObject>((record, { key, type, cells }) => {
      const cell = cells[at] ?? "";
      return withValue(record, key, type === "text" ? cell || undefined : valueOf(cell));
    }, {}),
  );
  const facts = columns.map(({ key, cells, ...fact }) => ({
    path: listKey ? `${listKey}.${key}` : key,
    ...fact,
  }));
  const once = [...new Map(facts.map((fact) => [fact.path, fact])).values()];
  if (!listKey) return { facts: once, sample: records[0] ?? {} };
  const whole: Fact = { path: listKey, label: list.trim(), type: "list" };
  return { facts: [whole, ...once], sample: { [listKey]: records } };
}
