import { parseClock } from "@engine/expression/values";
import { readDate, readNumber } from "@engine/table/cells/literal";
import { withIsoDates, type DateOrder } from "./cell-dates";
import { withPlainNumbers, type DecimalMark } from "./cell-numbers";
import { daysOfMonth } from "./date";
import { limitInValue, type Sign } from "./limit-words";
import { plainDigits } from "./reading";

export interface Habits {
  mark: DecimalMark;
  order: DateOrder;
}

export const USUAL_HABITS: Habits = { mark: "point", order: "day-first" };

/** One number, date or time. A month has a `last` day too. */
export interface Measure {
  kind: "number" | "date" | "time";
  /** As a stored cell writes it. */
  text: string;
  last?: string;
  /** Puts measures of one kind and unit in order. */
  size: number;
  unit?: string;
  /** The digits as they were written, which may show the file's habits. */
  written: string;
}

export interface End extends Measure {
  closed: boolean;
}

/** A stretch of values as people write it. A single value is both its ends. */
export interface Band {
  low?: End;
  high?: End;
  isSingle?: boolean;
}

const LONGEST = 80;
const JOINT =
  / ?(?:\.\.\.?|[-‐‑‒–—―~〜至到]|から) ?| (?:to|through|thru|until|till|bis|à|a|tot|and|but|&) |,? /giu;
const AMOUNT =
  /^([-+–]?)((?:[A-Z]{1,2})?\p{Sc}|Rs\.?|[A-Z]{3} )? ?(-?)(\d(?:[\d.,'’ ]*\d)?(?:[eE][+-]\d+)?|\.\d+) ?(%|\p{Sc}|[\p{L}°][\p{L}°²³./]{0,11}(?: \p{L}{1,6})?|m[23])?$/u;
const POWERS = new Map(
  Object.entries({ "%": -2, k: 3, K: 3, 万: 4, lakh: 5, M: 6, mn: 6, Mio: 6, million: 6 }),
);

function readMeasure(text: string, { mark, order }: Habits): Measure | undefined {
  const day = withIsoDates(text, order);
  const instant = readDate(day);
  if (instant !== undefined) return { kind: "date", text: day, size: instant, written: text };
  const [first, last] = daysOfMonth(text) ?? [];
  if (first) return { kind: "date", text: first, last, size: readDate(first)!, written: text };
  const seconds = parseClock(text.replace(/ ?(?:Uhr|h|hrs)$/, ""));
  if (seconds !== undefined) {
    return { kind: "time", text: clockText(seconds), size: seconds, written: text };
  }
  const [, sign = "", currency, innerSign = "", written, suffix = ""] = AMOUNT.exec(text) ?? [];
  if (written === undefined || (sign && innerSign)) return undefined;
  const plain = readNumber(withPlainNumbers(written, mark, false).replace(/^0+(?=\d)/, ""));
  if (plain === undefined) return undefined;
  const power = currency && suffix === "m" ? 6 : POWERS.get(suffix);
  const digits = Number((plain * 10 ** (power ?? 0)).toPrecision(power ? 15 : 17));
  const size = /[-–]/.test(sign + innerSign) ? 0 - digits : digits;
  const unit = power || !/\p{L}/u.test(suffix) ? undefined : suffix;
  return { kind: "number", text: String(size), size, unit, written };
}

function clockText(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60].map(Math.floor);
  const text = parts.map((part) => String(part).padStart(2, "0")).join(":");
  return text.replace(/:00$/, "");
}

function readSide(text: string, habits: Habits): { sign?: Sign; measure?: Measure } {
  const { sign, rest } = limitInValue(text.trim());
  // In "65+ years" the sign stands before the unit.
  const [, count, unit] = /^(.*\d) ?\+ ?(\p{L}+)$/u.exec(rest) ?? [];
  if (count && !sign) return { sign: ">=", measure: readMeasure(`${count} ${unit}`, habits) };
  return { sign, measure: readMeasure(rest, habits) };
}

/** `10-20%` and `10-20k` write their scale once. */
function withScaleOf(left: string, right: string): string {
  const scale = /\d ?(%|[kKM万])$/u.exec(right)?.[1];
  const amount = (text: string): number => parseFloat(text.replace(/[^\d.]/g, ""));
  return scale && /\d$/.test(left) && amount(left) <= amount(right) ? left + scale : left;
}

/**
 * Reads `-10 to 0`, `09:00-17:00`, `0~5`, `up to 5 kg`, `over 18`, `5以上`, `Apr-26` and `12`.
 * Whether the ends are in order is left to the caller, which sees the whole column.
 */
export function readBand(source: string, habits: Habits = USUAL_HABITS): Band | undefined {
  if (source.length > LONGEST || !/\p{Nd}/u.test(source)) return undefined;
  if (/^[1-9]\d{0,14}(?:\.\d\d?)?$/.test(source)) {
    const size = Number(source);
    const end: End = { kind: "number", text: String(size), size, written: source, closed: true };
    return { low: end, high: end, isSingle: true };
  }
  const written = plainDigits(source).replace(/\s+/g, " ");
  const text = written.replace(/^(?:between|zwischen|entre) /i, "");
  const { sign, measure } = readSide(text, habits);
  if (measure) {
    const end = { ...measure, closed: sign !== ">" && sign !== "<" };
    if (!sign) return { low: end, high: end, isSingle: true };
    return sign.startsWith(">") ? { low: end } : { high: end };
  }
  for (const { 0: joint, index } of text.matchAll(JOINT)) {
    const [before, after] = [text.slice(0, index), text.slice(index + joint.length)];
    const [left, right] = [readSide(withScaleOf(before, after), habits), readSide(after, habits)];
    if (!left.measure || left.measure.kind !== right.measure?.kind) continue;
    if (left.sign?.startsWith("<") || right.sign?.startsWith(">")) continue;
    // "1 and 2" and "1, 2" are lists.
    const isWeak = /^(?:,? | and | & | but )$/i.test(joint) && text === written;
    if (isWeak && !(left.sign && right.sign)) continue;
    const unit = left.measure.unit ?? right.measure.unit;
    return {
      low: { ...left.measure, unit, closed: left.sign !== ">" },
      high: { ...right.measure, unit: right.measure.unit ?? unit, closed: right.sign !== "<" },
    };
  }
  return undefined;
}

export function endsOf({ low, high }: Band): End[] {
  return [low, high].filter((end) => end !== undefined);
}

/** The stored cell for a band. Times may run over midnight. */
export function bandCell({ low, high, isSingle }: Band): string {
  const from = low && (low.closed ? low.text : (low.last ?? low.text));
  const to = high && (high.closed ? (high.last ?? high.text) : high.text);
  const above = `${low?.closed ? ">=" : ">"} ${from}`;
  const below = `${high?.closed ? "<=" : "<"} ${to}`;
  if (!low || !high) return low ? above : below;
  if (from === to && (isSingle || (low.closed && high.closed))) return low.text;
  if (low.kind === "time" && low.size > high.size) return `${above}, ${below}`;
  return `${low.closed ? "[" : "("}${from}..${to}${high.closed ? "]" : ")"}`;
}
