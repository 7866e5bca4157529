import type { ComparisonOperator } from "../syntax/tree";
import { looksLikeDate, parseIsoDate } from "../time/iso";
import { areEqual, instantOf, isPlainScalar, isPlainText, orderOf } from "./helpers/comparing";
import { runAside } from "./helpers/general";
import { isNil, SHORT_TEXT } from "./helpers/values";
import { asNumber, beyond, boxed, hasDrift, isNumber, isUnknown, mayBeNumber } from "./known";
import type { Known, Plain } from "./known";
import { asScaled, difference } from "./scaled";
import type { Writer } from "./writer";

export const SIGNS = { "==": "===", "!=": "!==", "<": "<", "<=": "<=", ">": ">", ">=": ">=" };
const MIRRORED = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" } as const;
const STEPS_FOR_TEXT = SHORT_TEXT / 8;
const STEPS_FOR_DECIMALS = 12;

type Ordering = keyof typeof MIRRORED;

/** With exact decimals, two texts that differ may still be one instant. */
export function mayBeInstant(w: Writer, text: string): boolean {
  return w.isExact && /^\d{1,4}-\d/.test(text);
}

export function compareNumbers(
  w: Writer,
  operator: ComparisonOperator,
  a: Known,
  b: Known,
): string {
  if (a.kind === "scaled" || b.kind === "scaled") w.cost(STEPS_FOR_DECIMALS);
  if (hasDrift(a) || hasDrift(b))
    return `${difference(w, asScaled(w, a), asScaled(w, b))}${SIGNS[operator]}0`;
  const [left, right] = [a, b].map((side) => asNumber(w, side).js);
  return `${left}${SIGNS[operator]}${right}`;
}

/** The instant of a date, or of ISO text, which is read in the zone unless it has an offset. */
export function asInstant(w: Writer, value: Known, zone: string | undefined): string {
  if (value.kind === "date") return value.js;
  const { constant } = value;
  if (typeof constant === "string") {
    const instant = runAside(w.options, () => parseIsoDate(constant, zone));
    return instant === undefined ? beyond(w).js : w.constant(instant);
  }
  if (value.kind !== "text" && !isUnknown(value)) return beyond(w).js;
  w.mayThrow = true;
  const source = w.call(instantOf, value.js, w.constant(zone));
  return w.once(source, () => {
    const instant = w.hold(source);
    w.guard(`${instant}===${instant}`);
    return instant;
  });
}

function compareInstants(w: Writer, operator: ComparisonOperator, a: Known, b: Known): string {
  w.cost(STEPS_FOR_TEXT);
  // Aviator's own numbers come with its own rules for text beside a date.
  if (!w.isExact && (a.kind !== "date" || b.kind !== "date")) return beyond(w).js;
  const [left, right] = [a, b].map((side) => asInstant(w, side, w.options.timeZone));
  return `${left}${SIGNS[operator]}${right}`;
}

function withSetting(
  w: Writer,
  helper: typeof areEqual | typeof orderOf,
  a: Plain,
  b: Plain,
): string {
  w.cost(STEPS_FOR_TEXT);
  w.mayThrow = true;
  return w.call(helper, a.js, b.js, String(w.isExact), w.constant(w.options.timeZone));
}

/** A missing fact is common enough to stay on this path. */
function guardOrNil(w: Writer, { js }: Plain, test: string): void {
  w.guard(`${test}||${w.call(isNil, js)}`);
}

/** `b` is the side of which more is known. */
function equality(w: Writer, a: Known, b: Known): string {
  if (b.constant === null)
    return isUnknown(a) ? `${boxed(w, a)}===null` : String(a.constant === null);
  if (a.kind === "date" || b.kind === "date") return compareInstants(w, "==", a, b);
  if (isUnknown(a) && isNumber(b) && !hasDrift(b)) {
    guardOrNil(w, a, `typeof ${a.js}==="number"`);
    return `${a.js}===${asNumber(w, b).js}`;
  }
  if (isNumber(a) || isNumber(b)) return compareNumbers(w, "==", a, b);
  if (!("js" in a && "js" in b)) return beyond(w).js;
  const text = b.constant;
  if (b.kind === "boolean" || (typeof text === "string" && !mayBeInstant(w, text))) {
    if (typeof text === "string") w.cost(text.length / 8);
    if (a.kind === "any")
      guardOrNil(w, a, `typeof ${a.js}==="${text === undefined ? "boolean" : typeof text}"`);
    return `${a.js}===${b.js}`;
  }
  const answer = w.hold(withSetting(w, areEqual, a, b));
  w.guard(`${answer}!==undefined`);
  return answer;
}

function ordering(w: Writer, operator: Ordering, a: Known, b: Known): string {
  if (isUnknown(a) && isNumber(b) && !hasDrift(b)) {
    guardOrNil(w, a, `Number.isFinite(${a.js})`);
    if (b.kind === "scaled") w.cost(STEPS_FOR_DECIMALS);
    const test = `${a.js}${operator}${asNumber(w, b).js}`;
    const isNilLess = operator.startsWith("<") && !w.options.unorderedNil;
    return isNilLess ? `${a.js}===null||${test}` : `${a.js}!==null&&${test}`;
  }
  if (isNumber(a) || isNumber(b)) return compareNumbers(w, operator, a, b);
  const text = b.constant;
  const isDated = typeof text === "string" && w.isExact && looksLikeDate(text);
  if (a.kind === "date" || b.kind === "date" || isDated) return compareInstants(w, operator, a, b);
  if (!("js" in a && "js" in b)) return beyond(w).js;
  const plain = `${a.js}${operator}${b.js}`;
  if (typeof text === "string") {
    w.cost(STEPS_FOR_TEXT);
    w.guard(w.call(isPlainText, a.js));
    return plain;
  }
  const answer = w.variable();
  const areNumbers = mayBeNumber(b)
    ? `Number.isFinite(${a.js})&&Number.isFinite(${b.js})`
    : "false";
  w.line(`if(${areNumbers})${answer}=${plain};`);
  w.branch("else", () => {
    const order = w.hold(withSetting(w, orderOf, a, b));
    w.guard(`${order}===${order}`);
    w.line(`${answer}=${order}${operator}0;`);
  });
  return answer;
}

function certainty(value: Known): number {
  if (value.constant === null) return 3;
  return value.constant === undefined ? Number(value.kind !== "any") : 2;
}

/** Source for the answer of one of AviatorScript's comparisons. */
export function compare(w: Writer, operator: ComparisonOperator, a: Known, b: Known): string {
  const isTurned = certainty(a) > certainty(b);
  const [left, right] = isTurned ? [b, a] : [a, b];
  if (operator === "==") return equality(w, left, right);
  if (operator === "!=") return `!(${equality(w, left, right)})`;
  return ordering(w, isTurned ? MIRRORED[operator] : operator, left, right);
}

/** Source for a value that `===` compares with plain constants as the language does. */
export function asComparable(w: Writer, value: Known, usual: string): string {
  if (isNumber(value)) return asNumber(w, value).js;
  if (value.kind === "date" || !("js" in value)) return beyond(w).js;
  if (value.kind === "any")
    w.guard(`typeof ${value.js}==="${usual}"||${w.call(isPlainScalar, value.js)}`);
  return value.js;
}
