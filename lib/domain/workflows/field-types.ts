import { isObject, sameJson, type Json } from "@engine/json";
import { listed, quoted } from "@engine/words";
import { timeValue } from "./calculator";
import { isDay } from "./calendar";
import { fieldNamed, titleOf, type Definition, type Field, type FieldType } from "./definition";
import { filesIn, type FieldValues } from "./field-values";

export const MAX_ITEMS = 200;
export const MAX_FILES = 20;

/** How many digits follow the point: 2 for euros, 0 for yen. */
export function digitsOf({ currency = "EUR" }: Field): number {
  return (
    new Intl.NumberFormat("en", { style: "currency", currency }).resolvedOptions()
      .maximumFractionDigits ?? 2
  );
}

export function moneyText(field: Field, amount: number, locale?: string): string {
  const { currency } = field;
  const digits = { minimumFractionDigits: digitsOf(field) };
  return amount.toLocaleString(locale, currency ? { style: "currency", currency } : digits);
}

function isMoment(value: unknown): boolean {
  const moment = timeValue(value);
  if (!(Math.abs(moment) <= 8.64e15)) return false;
  // JavaScript would read 30 February as a day in March.
  return typeof value !== "string" || !/^\d{4}-/.test(value) || isDay(value.slice(0, 10));
}

const isFile = (value: unknown): boolean => isObject(value) && typeof value.filename === "string";
const isNumber = (value: unknown): value is number => Number.isFinite(value);

const isListOf = (value: unknown, most: number, fits: (item: unknown) => boolean): boolean =>
  Array.isArray(value) && value.length <= most && value.every(fits);

const TYPES: Record<FieldType, { fits: (value: unknown) => boolean; hint: string }> = {
  string: { fits: (value) => typeof value === "string", hint: "Enter text." },
  number: { fits: isNumber, hint: "Enter a number." },
  money: { fits: isNumber, hint: "Enter an amount." },
  boolean: { fits: (value) => typeof value === "boolean", hint: "Choose yes or no." },
  date: { fits: isDay, hint: "Enter a date, as in 2026-01-31." },
  datetime: { fits: isMoment, hint: "Enter a date and time, as in 2026-01-31T09:00:00Z." },
  person: {
    fits: (value) => typeof value === "string" && value.includes("@"),
    hint: "Choose a person, by their email address.",
  },
  file: { fits: isFile, hint: "Choose a file." },
  files: {
    fits: (value) => isListOf(value, MAX_FILES, isFile),
    hint: `Choose up to ${MAX_FILES} files.`,
  },
  list: {
    fits: (value) => isListOf(value, MAX_ITEMS, isObject),
    hint: `Give a list of up to ${MAX_ITEMS} items.`,
  },
};

export function cellOf(item: Json, column: string): Json {
  return (
    isObject(item) && Object.hasOwn(item, column) && item[column] !== undefined
      ? item[column]
      : null
  ) as Json;
}

/** What is wrong with the first cell that `check` objects to, with its place. */
export function faultOfItems(
  { columns = [] }: Field,
  items: Json,
  check: (column: Field, cell: Json, item: Json) => string | undefined,
): string | undefined {
  for (const [index, item] of (Array.isArray(items) ? items : []).entries()) {
    for (const column of columns) {
      const fault = check(column, cellOf(item, column.name), item);
      if (fault) return `Line ${index + 1}, ${titleOf(column)}: ${fault}`;
    }
  }
  return undefined;
}

/** Why a field cannot hold this value, whoever gives it. Null empties any field. */
export function faultOfType(field: Field, value: unknown): string | undefined {
  const { type, choices, columns = [] } = field;
  if (value === null) return undefined;
  if (!TYPES[type].fits(value)) return TYPES[type].hint;
  if (type === "string" && choices?.length && !choices.includes(String(value)))
    return `Choose ${listed(choices.map(quoted), "or")}.`;
  if (type === "money" && Number(Number(value).toFixed(digitsOf(field))) !== value)
    return `Use at most ${digitsOf(field)} digits after the point.`;
  if (type !== "list") return undefined;
  const stray = (value as object[])
    .flatMap(Object.keys)
    .find((key) => !columns.some(({ name }) => name === key));
  if (stray !== undefined) return `There is no column ${quoted(stray.slice(0, 100))}.`;
  return faultOfItems(field, value as Json, faultOfType);
}

export function hasType(field: Field, value: unknown): boolean {
  return value !== null && faultOfType(field, value) === undefined;
}

/** A description of a file stands only for one that the process has. */
export function namesStrangeFile({ type }: Field, value: Json, held: FieldValues): boolean {
  if (value === null || (type !== "file" && type !== "files")) return false;
  const known = held.flatMap((field) => filesIn(field.value));
  return [value].flat().some((file) => !known.some((other) => sameJson(file, other)));
}

/** Checks what a hook, a rule or a formula gives. As in WES, a hook may add fields of its own. */
export function faultOfAnswer(
  definition: Definition,
  values: FieldValues,
  held: FieldValues,
): string | undefined {
  for (const { name, value } of values) {
    const field = fieldNamed(definition, name);
    if (!field) continue;
    const fault =
      faultOfType(field, value) ??
      (namesStrangeFile(field, value, held) && "It must be a file that the process has.");
    if (fault)
      return `The ${field.type} field "${name}" cannot hold ${JSON.stringify(value).slice(0, 100)}. ${fault}`;
  }
  return undefined;
}
