import { ROUNDING_MODES, type RoundingMode } from "../../runtime/numbers/decimal";
import type { Form } from "../calls";
import { compareNumbers } from "../compare";
import { raised } from "../expressions";
import { asNumber, hasDrift, held, isNumber, mayBeNumber, type Known } from "../known";
import { MOST_PLACES, rounded } from "../rounding";
import { asScaled, unscaled } from "../scaled";
import { choose } from "../slots";
import type { Writer } from "../writer";
import { choiceOf } from "./choice";

export function roundTo(
  w: Writer,
  x: Known,
  places: unknown,
  mode?: RoundingMode,
): Known | undefined {
  const isFixed = typeof places === "number" && Number.isInteger(places);
  if (!mode || !isFixed || Math.abs(places) > MOST_PLACES || !mayBeNumber(x)) return undefined;
  if (w.isExact) return rounded(w, asScaled(w, x), places, mode);
  // A double is rounded as the decimal that it prints as, and stays a double.
  const number = asNumber(w, x);
  const { js } = unscaled(w, rounded(w, asScaled(w, number), places, mode));
  return { kind: "number", js: w.hold(`${js}+0`), isLong: number.isLong };
}

/** The later of two numbers, if it is beyond the earlier. */
export function extremeOf(w: Writer, operator: "<" | ">", a: Known, b: Known): Known {
  const [best, next] = [a, b].map((side) => (hasDrift(side) ? side : asNumber(w, side))) as [
    Known,
    Known,
  ];
  const isBeyond = compareNumbers(w, operator, next, best);
  if (w.isExact && "js" in best && "js" in next)
    return held(w, "number", `${isBeyond}?${next.js}:${best.js}`);
  return choose(
    w,
    isBeyond,
    () => next,
    () => best,
  );
}

function extreme(operator: "<" | ">"): Form {
  return (w, ...values) =>
    values.length > 1 && values.every(mayBeNumber)
      ? values.reduce((a, b) => extremeOf(w, operator, a, b))
      : undefined;
}

export function absolute(w: Writer, x: Known): Known | undefined {
  w.cost(20);
  if (x.kind === "scaled") return { ...x, units: w.hold(`Math.abs(${x.units})`) };
  if (!mayBeNumber(x)) return undefined;
  const { js, isLong } = asNumber(w, x);
  return { kind: "number", js: w.hold(`Math.abs(${js})`), isLong };
}

function toWhole(mode: "floor" | "ceiling", method: string): Form {
  return (w, x) => {
    if (w.isExact) return roundTo(w, x, 0, mode);
    if (!mayBeNumber(x)) return undefined;
    return { ...held(w, "number", `Math.${method}(${asNumber(w, x).js})`), isLong: "false" };
  };
}

export const MATH_FORMS: Record<string, Form> = {
  round: (w, x, places?: Known, mode?: Known) =>
    roundTo(
      w,
      x,
      places ? places.constant : 0,
      mode ? choiceOf(w, mode, ROUNDING_MODES) : "half_up",
    ),
  min: extreme("<"),
  max: extreme(">"),
  "math.abs": absolute,
  "math.floor": toWhole("floor", "floor"),
  "math.ceil": toWhole("ceiling", "ceil"),
  "math.round": (w, x) => {
    if (!w.isExact || !mayBeNumber(x)) return undefined;
    const scaled = asScaled(w, x);
    const to = (mode: RoundingMode) => () => rounded(w, scaled, 0, mode);
    return choose(w, `${scaled.units}<0`, to("half_down"), to("half_up"));
  },
  "math.pow": (w, x, y) => (mayBeNumber(x) && mayBeNumber(y) ? raised(w, x, y) : undefined),
  long: (w, x) => (w.isExact && isNumber(x) ? roundTo(w, x, 0, "down") : undefined),
  decimal: (w, x) => {
    w.cost(20);
    return w.isExact && isNumber(x) ? x : undefined;
  },
};
