import type { Day } from "@/lib/domain/rules/conditions/condition";
import { describeDay } from "@/lib/domain/rules/describe/values";
import type { Fact, FactType } from "@/lib/domain/rules/facts/fact";
import { isIsoDate } from "@/lib/domain/rules/facts/learn";
import { readDate } from "@/lib/domain/typed/date";
import { readJson } from "@/lib/domain/typed/json";
import { readNumber, type NumberHabits } from "@/lib/domain/typed/number";
import type { Reading } from "@/lib/domain/typed/reading";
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

/** For a fact's own value, as in Try and Set. */
export function valueCodec(subject: Subject, type: FactType | undefined): Codec {
  const habits = habitsFor(subject);
  if (type === "text") return text;
  if (type === "date") return isoDate;
  if (type === "list" || type === "object") return json;
  if (type === "number") {
    return { read: (typed) => readNumber(typed, habits), type: typeAny, placeholder: "Number" };
  }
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
