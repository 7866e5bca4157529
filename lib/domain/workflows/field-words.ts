import type { Json } from "@engine/json";
import { counted } from "@engine/words";
import Decimal from "decimal.js";
import { isDay } from "./calendar";
import { titleOf, type Definition, type Field } from "./definition";
import { cellOf, moneyText } from "./field-types";
import { isBlank, valueOf, valueText, type FieldValues } from "./field-values";
import { memberAt, type Member } from "./world";

/** A value as people read it. A date has no zone, so it is the same day for every reader. */
export function valueInWords(
  field: Field,
  value: Json | undefined,
  people: Member[],
  locale?: string,
): string {
  if (isBlank(value)) return "";
  if (field.type === "money" && typeof value === "number") return moneyText(field, value, locale);
  if (field.type === "file" || field.type === "files")
    return [value ?? null]
      .flat()
      .map((file) => valueText(cellOf(file, "filename") ?? file))
      .join(", ");
  if (field.type === "person") return memberAt(people, value)?.name ?? valueText(value);
  if (field.type === "list" && Array.isArray(value)) return counted(value.length, "line");
  if (field.type === "date" && isDay(value))
    return new Date(value).toLocaleDateString(locale, { timeZone: "UTC", dateStyle: "medium" });
  return typeof value === "boolean" ? (value ? "Yes" : "No") : valueText(value);
}

export interface Glimpse {
  title: string;
  text: string;
  /** "Yes" says nothing without its question. */
  needsTitle?: true;
}

export const glimpseInWords = ({ title, text, needsTitle }: Glimpse): string =>
  needsTitle ? `${title}: ${text}` : text;

/** The first three fields that have a value, to tell one process from another. */
export function previewOf(
  { fields }: Definition,
  values: FieldValues,
  people: Member[] = [],
): Glimpse[] {
  const filled = fields.filter(
    ({ name }) => !isBlank(valueOf(values, name)) && valueOf(values, name) !== "",
  );
  return filled.slice(0, 3).map((field) => ({
    title: titleOf(field),
    text: valueInWords(field, valueOf(values, field.name), people, "en-GB").slice(0, 120),
    ...(field.type === "boolean" && { needsTitle: true }),
  }));
}

/** The sum of each of a list's columns of money. */
export function totalsOf(
  { columns = [] }: Field,
  items: Json[],
): { column: Field; text: string }[] {
  return columns
    .filter(({ type }) => type === "money")
    .map((column) => {
      const amounts = items
        .map((item) => cellOf(item, column.name))
        .filter((cell) => typeof cell === "number");
      return { column, text: moneyText(column, Decimal.sum(0, ...amounts).toNumber()) };
    });
}
