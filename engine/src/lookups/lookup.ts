import { z } from "zod";
import { parseIsoDate } from "../expression/time/iso";
import type { JsonObject } from "../json";

export const VALUE_TYPES = ["text", "number", "date", "boolean"] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** Cells are kept as text, so that a mistyped one is not lost and `19%` stays as it was typed. */
export type Constant = { type: ValueType; value: string };

/** Formulas name a column by its `key`, which stays when its label changes. */
export type ListColumn = { key: string; label: string; type: ValueType };
export type List = { columns: ListColumn[]; rows: string[][] };

/** The fields of a `floe.Lookup` leaf. */
export type Lookup = Constant | List;

export type CellValue = string | number | boolean | null;

export const KEY = /^[A-Za-z]\w{0,99}$/;

const type = z.enum(VALUE_TYPES);
const column = z.object({
  key: z.string().regex(KEY, "use letters and digits, with a letter first"),
  label: z.string(),
  type,
});
const isTextRow = (row: unknown): boolean =>
  Array.isArray(row) && row.every((cell) => typeof cell === "string");

export const lookupSchema: z.ZodType<Lookup> = z.union(
  [
    z.object({ type, value: z.string() }),
    z.object({
      columns: z.array(column),
      // A schema for each cell would cost more than all the rest of loading a long list.
      rows: z.custom<string[][]>((rows) => Array.isArray(rows) && rows.every(isTextRow)),
    }),
  ],
  "give either a type and a value as text, or columns and rows of cell texts",
);

/** A node's fields as a constant or a list, or undefined when they have another shape. */
export function readLookup(fields: JsonObject): Lookup | undefined {
  return lookupSchema.safeParse(fields).data;
}

export function isList(lookup: Lookup): lookup is List {
  return "columns" in lookup;
}

export function isBlankRow(row: readonly string[]): boolean {
  return row.every((cell) => cell.trim() === "");
}

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:e([-+]?\d{1,3}))?\s?(%?)$/i;
const BOOLEANS = new Map([
  ["yes", true],
  ["true", true],
  ["no", false],
  ["false", false],
]);

/** Null for a blank cell, and undefined for one that is not of the type. */
export function cellValue(cell: string, type: ValueType): CellValue | undefined {
  const text = cell.trim();
  if (text === "") return null;
  if (type === "text") return text;
  if (type === "boolean") return BOOLEANS.get(text.toLowerCase());
  if (type === "date") return parseIsoDate(text) === undefined ? undefined : text;
  return numberIn(text);
}

function numberIn(text: string): number | undefined {
  const [, digits, exponent = "0", percent] = NUMBER.exec(text) ?? [];
  if (digits === undefined) return undefined;
  // Moving the point, unlike dividing by 100, keeps 1.1% exact.
  const value = Number(`${digits}e${Number(exponent) - (percent ? 2 : 0)}`);
  const losesDigits =
    digits.length > 15 && digits.replace(/\D/g, "").replace(/^0+|0+$/g, "").length > 15;
  return Number.isFinite(value) && !losesDigits ? value : undefined;
}

/** What to type, for a cell that is not of its type. */
export const TYPE_REMEDIES: Readonly<Record<ValueType, string>> = {
  text: "Type some text.",
  number: "Type a number of up to 15 digits, such as 1200.5 or 19%.",
  date: "Type a date such as 2026-01-31.",
  boolean: "Type yes or no.",
};

/** What formulas read: a constant's value, or a list's filled rows as records. */
export function valueOf(lookup: Lookup): unknown {
  if (!isList(lookup)) return cellValue(lookup.value, lookup.type);
  const { columns, rows } = lookup;
  const recordOf = (row: string[]): Record<string, CellValue> =>
    Object.fromEntries(
      columns.map(({ key, type }, at) => [key, cellValue(row[at] ?? "", type) ?? null]),
    );
  return rows.filter((row) => !isBlankRow(row)).map(recordOf);
}
