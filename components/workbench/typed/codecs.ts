import type { Day } from "@/lib/domain/rules/conditions/condition";
import { describeDay, formatNumber } from "@/lib/domain/rules/describe/values";
import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { isIsoDate } from "@/lib/domain/rules/facts/learn";
import { readDate } from "@/lib/domain/typed/date";
import { readJson } from "@/lib/domain/typed/json";
import { exactNumber, readNumber, type NumberHabits } from "@/lib/domain/typed/number";
import { plainDigits, type Reading } from "@/lib/domain/typed/reading";
import {
  readNumberOrText,
  readScalar,
  readText,
  typeScalar,
  typeText,
} from "@/lib/domain/typed/value";
import type { Json } from "@engine/json";

/** How one kind of value is typed. `type` gives text that `read` turns back into the value. */
export interface Codec {
  read: (text: string) => Reading<Json>;
  type: (value: Json) => string;
  /** For a question about what was meant. Defaults to `type`. */
  name?: (value: Json) => string;
  placeholder: string;
}

/** What is known of the fact whose value is typed. */
export type Subject = Pick<Fact, "path"> & Partial<Fact>;

function habitsFor({ path, label = "" }: Subject): NumberHabits {
  return {
    decimalMark: (1.5).toLocaleString().includes(",") ? "," : ".",
    inPercent: /percent|pct|%/i.test(path + label),
  };
}

function typeAny(value: Json): string {
  if (typeof value === "object") return JSON.stringify(value);
  return typeof value === "string" && /^\s*[[{]/.test(value) ? `"${value}"` : typeScalar(value);
}

const text: Codec = {
  read: readText,
  type: (value) => (typeof value === "string" ? typeText(value) : JSON.stringify(value)),
  placeholder: "Text",
};

const json: Codec = { read: readJson, type: (value) => JSON.stringify(value), placeholder: "JSON" };

const day: Codec = {
  read: readDate,
  type: (value) => describeDay(value as Day),
  placeholder: "31 Jan 2026, or today",
};

const FIXED_ONLY = "Type a calendar date here, such as 31 Jan 2026.";

/** A date as facts hold it: ISO text, with or without a time. */
const isoDate: Codec = {
  read(typed) {
    if (isIsoDate(typed.trim())) return { value: typed.trim() };
    const { value, choices } = readDate(typed);
    if (value && "day" in value) return { value: value.day };
    const days = choices?.flatMap((choice) => ("day" in choice ? choice.day : []));
    return days ? { choices: days } : { error: FIXED_ONLY };
  },
  type: text.type,
  name: (value) => describeDay({ day: String(value) }),
  placeholder: "2026-01-31",
};

/** As in a spreadsheet's percentage cell, a bare 15 is 15%. A bare 0.5 asks. */
function percentCodec({ decimalMark }: NumberHabits): Codec {
  const shifted = (value: number, by: number): number | undefined => {
    const [digits, exponent] = value.toExponential().split("e");
    return exactNumber(`${digits}e${Number(exponent) + by}`);
  };
  return {
    read(typed) {
      const { value: bare, ...unclear } = readNumber(typed.replace(/[%٪]\s*$/, ""), {
        decimalMark,
      });
      const share = (value: number): number => shifted(value, -2) ?? value / 100;
      if (bare === undefined) return { ...unclear, choices: unclear.choices?.map(share) };
      const isClear = /[%٪]/.test(typed) || bare === 0 || Math.abs(bare) >= 1;
      return isClear ? { value: share(bare) } : { choices: [bare, share(bare)] };
    },
    type: (value) => (typeof value === "number" ? `${shifted(value, 2)}%` : typeAny(value)),
    placeholder: "15%",
  };
}

function numberCodec(subject: Subject, habits: NumberHabits): Codec {
  if (subject.format === "percent") return percentCodec(habits);
  return {
    read: (typed) => readNumber(typed, habits),
    type: typeAny,
    name: (value) => (subject.format ? formatNumber(Number(value), subject) : typeAny(value)),
    placeholder: subject.format
      ? `Amount${subject.currency ? ` in ${subject.currency}` : ""}`
      : "Number",
  };
}

/** For a fact's own value, as in Try and Set. */
export function valueCodec(subject: Subject, type: FactType | undefined): Codec {
  const habits = habitsFor(subject);
  if (type === "text") return text;
  if (type === "date") return isoDate;
  if (type === "list" || type === "object") return json;
  if (type === "number") return numberCodec(subject, habits);
  return {
    read: (typed) => (/^\s*[[{]/.test(typed) ? readJson(typed) : readScalar(typed, habits)),
    type: typeAny,
    placeholder: "Value",
  };
}

/** For what a condition compares a fact with. */
export function operandCodec(subject: Subject, type: FactType | undefined): Codec {
  if (type === "date") return day;
  if (type === "number" || type === "text") return valueCodec(subject, type);
  const read = (typed: string): Reading<Json> => readNumberOrText(typed, habitsFor(subject));
  return {
    read,
    type: (value) =>
      typeof value === "string" && read(value).value !== value ? `"${value}"` : text.type(value),
    placeholder: "Value",
  };
}

/** For numbers that are picked by name, such as months. The first name is 1. */
export function namedCodec(names: readonly string[]): Codec {
  return {
    read: readNumber,
    type: (value) => names[Number(value) - 1] ?? String(value),
    placeholder: "",
  };
}

/** A time of day, as in 9, 9:30, 21.30 or 9:30 pm. */
export const timeCodec: Codec = {
  read(typed) {
    const [, hours = "", minutes = "00", half] =
      /^(\d{1,2})(?:[:.](\d\d))? ?(?:([ap])\.?m\.?)?$/i.exec(plainDigits(typed)) ?? [];
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    const isTime = hours !== "" && Number(hours) <= (half ? 12 : 23) && Number(minutes) < 60;
    if (!isTime)
      return { error: "This is not a time. Type one such as 9:30 or 5 pm. Midnight is 0:00." };
    return { value: { time: `${String(hour).padStart(2, "0")}:${minutes}` } };
  },
  type: (value) => (value as { time: string }).time,
  placeholder: "9:30",
};
