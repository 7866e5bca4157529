import { unguardFormula } from "@/lib/domain/formula-guard";
import type { FactType } from "@/lib/domain/rules/facts/fact";
import { isIsoDate } from "@/lib/domain/rules/facts/learn";
import { dateShapes, withIsoDates } from "@/lib/domain/typed/cell-dates";
import { numberShapes, withPlainNumbers } from "@/lib/domain/typed/cell-numbers";
import { readYesNo } from "@/lib/domain/typed/yes-no";
import { isObject, type Json } from "@engine/json";
import { parseJson } from "@engine/json-text";
import { DAY, readNumber } from "@engine/table/cells/literal";
import { ImportError } from "../../imports/sheets/import-error";
import { lostDigits, shownDigits, type SheetCell } from "../../imports/sheets/sheet";
import type { ReadingOptions } from "./reading";

export type Cell = string | SheetCell | undefined;

/** A cell that does not hold what its column should. */
export const UNREADABLE = Symbol("unreadable");
type Value = Json | typeof UNREADABLE;

export type Habits = Pick<ReadingOptions, "decimal" | "dates">;

const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const PLAIN_NUMBER = /^-?(?:0|[1-9]\d{0,14})(?:\.(?:\d\d?|\d{4,}))?$/;
const NO_VALUE = /^(?:null|nil|none|nan|n\/a|na|#n\/a|\\n|[-–—])$/i;
const MARKS = new Map(Object.entries({ t: true, x: true, 1: true, f: false, 0: false }));

export const textOf = (cell: Cell): string =>
  (typeof cell === "string" ? cell : (cell?.text ?? "")).trim();

/** How some cells write their numbers and dates, as far as they show it. */
export function habitsOf(numbers: string[], dates: string[]): Habits {
  const marks = numbers.flatMap((text) => numberShapes(text, false)).map(({ shape }) => shape);
  const orders = dates.flatMap(dateShapes).map(({ shape }) => shape);
  return {
    decimal: marks.find((shape) => shape === "point" || shape === "comma"),
    dates: orders.find((shape) => shape === "day-first" || shape === "month-first"),
  };
}

/** A cell as a fact of a type; null where it is empty. With no type it is what it looks like. */
export function cellValue(cell: Cell, type: FactType | undefined, habits: Habits): Value {
  if (typeof cell === "object") {
    if (lostDigits(cell)) return UNREADABLE;
    if (cell.type === "text" && cell.isCode && !type) return cell.value.trim() || null;
    if (cell.type === "error") return type ? UNREADABLE : null;
    if (cell.type === "date") return type === "number" ? UNREADABLE : cell.value;
    if (cell.type === (type ?? cell.type) && cell.type !== "text") return cell.value;
  }
  const text =
    typeof cell === "object" && cell.type === "number" ? shownDigits(cell) : textOf(cell);
  if (text === "") return null;
  if (type === "text") return unguardFormula(text);
  if (type === undefined) return guessed(text);
  if (type === "number" && PLAIN_NUMBER.test(text)) return Number(text);
  return NO_VALUE.test(text) ? null : READERS[type](text.replace(/^'/, ""), habits);
}

function guessed(text: string): Value {
  if (/^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/.test(text)) return Number(text);
  return /^(?:true|false)$/i.test(text) ? /^t/i.test(text) : unguardFormula(text);
}

function parsed(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function ambiguous(text: string, option: keyof Habits, labels: Record<string, string>): never {
  const choices = Object.entries(labels).map(([value, label]) => ({ value, label }));
  const message = `"${text}" can be read in two ways, and the file does not show which it means.`;
  throw new ImportError("ambiguous", message, { option, choices });
}

const READERS: Record<Exclude<FactType, "text">, (text: string, habits: Habits) => Value> = {
  number(text, { decimal }) {
    if (!decimal && numberShapes(text, false).some(({ shape }) => shape === "either")) {
      ambiguous(text, "decimal", {
        point: "Decimal point: 1,234.5",
        comma: "Decimal comma: 1.234,5",
      });
    }
    const plain = withPlainNumbers(text, decimal ?? "point", false).replace(/^0+(?=\d)/, "");
    return readNumber(plain) ?? UNREADABLE;
  },
  date(text, { dates }) {
    if (isIsoDate(text)) return text.replace(" ", "T");
    if (/^\d{12,13}$/.test(text)) return Number(text);
    // What Excel writes for a date that has lost its format.
    if (/^[2-7]\d{4}$/.test(text))
      return new Date(EXCEL_EPOCH + Number(text) * DAY).toISOString().slice(0, 10);
    if (!dates && dateShapes(text).some(({ shape }) => shape === "either")) {
      const labels = {
        "day-first": "Day first: 31/01/2025",
        "month-first": "Month first: 01/31/2025",
      };
      ambiguous(text, "dates", labels);
    }
    const iso = withIsoDates(text, dates ?? "day-first");
    return isIsoDate(iso) ? iso : UNREADABLE;
  },
  boolean: (text) => readYesNo(text) ?? MARKS.get(text.toLowerCase()) ?? UNREADABLE,
  list(text) {
    if (!text.startsWith("["))
      return text.split(/[,;|]/).map((item) => guessed(item.trim()) as Json);
    const list = parsed(text);
    return Array.isArray(list) ? (list as Json) : UNREADABLE;
  },
  object(text) {
    const record = parsed(text);
    return isObject(record) ? (record as Json) : UNREADABLE;
  },
};
