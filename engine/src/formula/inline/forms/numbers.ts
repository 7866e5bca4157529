import { calculate, negated } from "../../../expression/optimise/arithmetic";
import type { Form } from "../../../expression/optimise/calls";
import { raised } from "../../../expression/optimise/expressions";
import { absolute, roundTo } from "../../../expression/optimise/forms/math";
import { constantOf, type Known } from "../../../expression/optimise/known";
import { asScaled } from "../../../expression/optimise/scaled";
import type { Writer } from "../../../expression/optimise/writer";
import type { RoundingMode } from "../../../expression/runtime/numbers/decimal";
import { failIf } from "../failing";
import { sumOf } from "../moments";
import { numeric } from "../values";

/** These read each argument as the nearest double. */
export const TAKES_DOUBLES = new Set(["PMT", "PV", "FV", "NPER", "SQRT", "EXP", "LN", "LOG10"]);

/** What the general path spends on keeping 25 digits. */
const STEPS_TO_SETTLE = 24;

function onNumbers(form: Form): Form {
  return (w, ...args) => {
    w.cost(STEPS_TO_SETTLE);
    return form(w, ...args.map((arg) => numeric(w, arg)));
  };
}

export function over(w: Writer, a: Known, b: Known): Known {
  if (b.constant) return calculate(w, "/", a, b);
  const [dividend, divisor] = [asScaled(w, a), asScaled(w, b)];
  failIf(w, "other", `${divisor.size}===0`);
  return calculate(w, "/", dividend, divisor);
}

function toPlaces(mode: RoundingMode): Form {
  return onNumbers((w, x, places?: Known) => roundTo(w, x, places ? places.constant : 0, mode));
}

function toStep(mode: RoundingMode, isPositive = false): Form {
  return onNumbers((w, x, step = constantOf(w, 1)) => {
    if (typeof step.constant !== "number" || step.constant <= 0) return undefined;
    if (isPositive) w.guard(`${asScaled(w, x).units}>=0`);
    const count = roundTo(w, over(w, x, step), 0, mode);
    return count && calculate(w, "*", count, step);
  });
}

function sum(sign: "+" | "-"): Form {
  return (w, a, b) => {
    w.cost(STEPS_TO_SETTLE);
    return sumOf(w, sign, a, b);
  };
}

const power = onNumbers(raised);

export const NUMBER_FORMS: Record<string, Form> = {
  "+": sum("+"),
  "-": sum("-"),
  "*": onNumbers((w, a, b) => calculate(w, "*", a, b)),
  "/": onNumbers(over),
  "^": power,
  POWER: power,
  negate: onNumbers(negated),
  percent: onNumbers((w, x) => calculate(w, "*", x, constantOf(w, 0.01))),
  ABS: onNumbers(absolute),
  ROUND: toPlaces("half_up"),
  ROUNDUP: toPlaces("up"),
  ROUNDDOWN: toPlaces("down"),
  TRUNC: toPlaces("down"),
  INT: toPlaces("floor"),
  CEILING: toStep("ceiling"),
  FLOOR: toStep("floor"),
  MROUND: toStep("half_up", true),
  QUOTIENT: onNumbers((w, a, b) => roundTo(w, over(w, a, b), 0, "down")),
  MOD: onNumbers((w, a, b) => {
    const count = roundTo(w, over(w, a, b), 0, "floor");
    return count && calculate(w, "-", a, calculate(w, "*", b, count));
  }),
};
