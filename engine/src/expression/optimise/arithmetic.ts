import type { BasicOperator } from "../runtime/numbers/arithmetic";
import { textOf } from "./helpers/values";
import { asNumber, beyond, held, loose, type Known, type Plain } from "./known";
import { asScaled, product, quotient, reciprocal, remainder, sum } from "./scaled";
import type { Writer } from "./writer";

/** What the general path spends when it needs its long decimals. */
const STEPS = 20;

function longOrDouble(w: Writer, operator: BasicOperator, a: Plain, b: Plain): Plain {
  const tests = [a.isLong, b.isLong].filter((test) => test !== "true");
  let isLong = tests.includes("false") ? "false" : "true";
  if (isLong === "true" && tests.length > 0) isLong = w.hold(tests.join("&&"));
  const raw = w.hold(`${a.js} ${operator} ${b.js}`);
  // This also stops NaN, and whatever comes of a zero divisor.
  w.guard(`Math.abs(${raw})<=${Number.MAX_SAFE_INTEGER}`);
  if (isLong === "false") return { kind: "number", js: raw, isLong };
  const whole = operator === "/" ? `Math.trunc(${raw})` : raw;
  return { kind: "number", js: w.hold(`${isLong}?${whole}+0:${raw}`), isLong };
}

export function calculate(w: Writer, operator: BasicOperator, a: Known, b: Known): Known {
  w.cost(STEPS);
  if (!w.isExact) return longOrDouble(w, operator, asNumber(w, a), asNumber(w, b));
  const left = asScaled(w, a);
  const inverse = operator === "/" && reciprocal(w, b);
  if (inverse) return product(w, left, inverse);
  const right = asScaled(w, b);
  if (operator === "*") return product(w, left, right);
  if (operator === "/") return quotient(w, left, right);
  return operator === "%" ? remainder(w, left, right) : sum(w, operator, left, right);
}

export function negated(w: Writer, value: Known): Known {
  w.cost(STEPS);
  if (value.kind === "scaled") return { ...value, units: w.hold(`0-${value.units}`) };
  const { js, isLong } = asNumber(w, value);
  return { kind: "number", js: w.hold(w.isExact ? `0-${js}` : `${isLong}?0-${js}:-${js}`), isLong };
}

/** Source for what `str(x)` gives. */
export function asShown(w: Writer, value: Known): string {
  if (value.kind === "text") return value.js;
  if (value.kind === "date") return beyond(w).js;
  const text = w.hold(w.call(textOf, loose(w, value)));
  w.guard(`${text}!==undefined`);
  return text;
}

export function joined(w: Writer, texts: string[]): Plain {
  // The general path pays for each text on the way, and for the limit on length.
  w.charge(`(${texts.map((text) => `${text}.length`).join("+")})*${texts.length}`);
  return held(w, "text", texts.join("+"));
}
