/**
 * Exact decimals as fractions of doubles: whole `units` over a positive `factor`, which is a power
 * of ten until there has been a division. No operation tests for overflow. Each adds up the `size`
 * of what went into the units, and whoever needs the value looks at that once: below 10^15 nothing
 * was lost, and above it the value is still close enough to round, unless it is near a tie.
 */
import { SHORT_LIMIT } from "../runtime/numbers/short-decimals";
import { commonMultiple, finerFactorOf, MARGIN, ROUGH_FACTOR } from "./helpers/numbers";
import { asNumber, beyond, CHAIN, EXACT, QUOTIENT } from "./known";
import type { Drift, Known, Plain, Scaled } from "./known";
import type { Writer } from "./writer";

/** The last power of ten that a double holds exactly. */
export const MAX_FACTOR = 1e22;
/** Below this, a double's quotient tells a tie from what is only near one. */
export const SURE_LIMIT = 1e14;
const MOST_MULTIPLIED = 4;

export function scaledOf(units: string, factor: string, drift: Drift = EXACT): Scaled {
  return { kind: "scaled", units, factor, size: `Math.abs(${units})`, drift };
}

function scaledConstant(w: Writer, value: number): Scaled | undefined {
  for (let factor = 1; factor < SHORT_LIMIT; factor *= 10) {
    const units = Math.round(value * factor);
    if (units / factor === value) return scaledOf(w.constant(units), String(factor));
  }
  return undefined;
}

/** Whole numbers and cents, the usual cases, are settled in line. */
export function asScaled(w: Writer, value: Known): Scaled {
  if (value.kind === "scaled") return value;
  const { js: x, constant, isLong } = asNumber(w, value);
  if (w.isExact && isLong === "true") return scaledOf(x, "1");
  const fixed = typeof constant === "number" && scaledConstant(w, constant);
  if (fixed) return fixed;
  return w.once(`scaled ${x}`, () => {
    const [units, factor] = [w.hold(x, "let"), w.hold("1", "let")];
    const finer = `${factor}=${w.call(finerFactorOf, x)};${units}=Math.round(${x}*${factor})`;
    const cents = `${factor}=100;${units}=Math.floor(${x}*100+.5)`;
    w.line(`if(Math.floor(${x})!==${x}){${cents};if(${units}/100!==${x}){${finer}}}`);
    return scaledOf(units, factor);
  });
}

/** Source that is true only if the quotient ends within six places. */
function divides(units: string, factor: string): string {
  return `(Math.abs(${units})<1e9&&Number.isInteger(${units}*1e6/${factor}))`;
}

/** The JavaScript number that prints as the value. A quotient may have none. */
export function unscaled(w: Writer, value: Scaled): Plain {
  const { units, factor, size, drift } = value;
  if (drift) {
    const ends = divides(units, factor);
    w.guard(`${size}<${SHORT_LIMIT}&&${factor}<${SURE_LIMIT}&&${isUnrounded(w, value)}&&${ends}`);
    return { kind: "number", js: w.hold(`${units}/${factor}`) };
  }
  if (factor === "1") {
    w.guard(`${size}<${SHORT_LIMIT}`);
    return { kind: "number", js: units, isLong: "true" };
  }
  return w.once(`unscaled ${units}/${factor}`, () => {
    w.guard(`${size}<${SHORT_LIMIT}&&${factor}<=${MAX_FACTOR}`);
    const js = w.hold(`${factor}===1?${units}:${units}/${factor}`);
    w.once(`scaled ${js}`, () => value);
    return { kind: "number", js };
  });
}

/** Source that tells whether the general path has so far rounded nothing that matters at a tie. */
export function isUnrounded(w: Writer, { drift, factor }: Scaled): string {
  return drift === CHAIN ? `(!${w.hasRounded()}&&${factor}<1e8)` : "true";
}

/** The double nearest to the general path's 34 digits, which is how a value leaves the engine. */
export function nearestDouble(w: Writer, value: Scaled): string {
  const { units, factor, size, drift } = value;
  if (!drift) return `${unscaled(w, value).js}+0`;
  // No fraction this simple lies within the last of 34 digits of the midpoint of two doubles.
  const isSimple = `${size}*${factor}<=Math.abs(${units})*1e12`;
  const isSure =
    drift === CHAIN ? `${isSimple}||${isUnrounded(w, value)}` : `${factor}<${SURE_LIMIT}`;
  w.guard(`${size}<${SHORT_LIMIT}&&(${isSure})`);
  return `${units}/${factor}+0`;
}

function times(a: string, b: string): string {
  if (a === "1") return b;
  return b === "1" ? a : `${a}*${b}`;
}

function driftAfter(a: Scaled, b: Scaled): Drift {
  return a.drift || b.drift ? CHAIN : EXACT;
}

/** A factor for both, and what each side's units must be multiplied by. */
function aligned(w: Writer, a: Scaled, b: Scaled): [factor: string, left: string, right: string] {
  const [x, y] = [a.factor, b.factor];
  if (x === y) return [x, "1", "1"];
  if (x === "1") return [y, y, "1"];
  if (y === "1") return [x, "1", x];
  const [factor, left, right] = [w.hold(x, "let"), w.hold("1", "let"), w.hold("1", "let")];
  const common = driftAfter(a, b) ? w.call(commonMultiple, x, y) : `${x}>${y}?${x}:${y}`;
  w.line(`if(${x}!==${y}){${factor}=${common};${left}=${factor}/${x};${right}=${factor}/${y}}`);
  return [factor, left, right];
}

/** The same without a division. The factor grows, so it suits only a value that goes no further. */
function crossed(w: Writer, a: Scaled, b: Scaled): ReturnType<typeof aligned> {
  return [w.hold(times(a.factor, b.factor)), b.factor, a.factor];
}

export function sum(w: Writer, sign: "+" | "-", a: Scaled, b: Scaled, align = aligned): Scaled {
  const [factor, left, right] = align(w, a, b);
  const units = w.hold(`${times(a.units, left)} ${sign} ${times(b.units, right)}`);
  const size = w.hold(`${times(a.size, left)}+${times(b.size, right)}`);
  return { kind: "scaled", units, factor, size, drift: driftAfter(a, b) };
}

export function product(w: Writer, a: Scaled, b: Scaled): Scaled {
  const both = times(a.factor, b.factor);
  const factor = both.includes("*") ? w.hold(both) : both;
  const [units, size] = [w.hold(`${a.units}*${b.units}`), w.hold(`${a.size}*${b.size}`)];
  return { kind: "scaled", units, factor, size, drift: driftAfter(a, b) };
}

/** One over a constant such as 100 or 0.25, which makes a division exact. */
export function reciprocal(w: Writer, { constant }: Known): Scaled | undefined {
  if (typeof constant !== "number" || !Number.isInteger(constant * 1024)) return undefined;
  const divisor = constant * 1024;
  for (let factor = 1; factor <= 1e9; factor *= 10) {
    if ((factor * 1024) % divisor === 0)
      return scaledOf(w.constant((factor * 1024) / divisor), String(factor));
  }
  return undefined;
}

export function quotient(w: Writer, a: Scaled, b: Scaled): Scaled {
  const [common, left, right] = driftAfter(a, b) ? ["1", b.factor, a.factor] : aligned(w, a, b);
  const divisor = w.hold(`Math.abs(${b.units})`);
  // A divisor that has lost digits must not also have cancelled down to look small.
  const isSound = `${b.size}<${SHORT_LIMIT}||${divisor}>${SURE_LIMIT}&&${divisor}*1e6>${b.size}`;
  w.guard(`${divisor}>0&&(${isSound})&&${common}<=${MAX_FACTOR}`);
  const units = w.hold(`${times(a.units, left)}*(${b.units}<0?-1:1)`);
  const factor = w.hold(times(divisor, right));
  const spread = b.size === `Math.abs(${b.units})` ? "1" : `(${b.size}/${divisor})`;
  const size = w.hold(times(times(a.size, left), spread));
  const flag = w.hasRounded();
  w.line(b.drift ? `${flag}=true;` : `${flag}||=!${divides(units, factor)};`);
  return { kind: "scaled", units, factor, size, drift: driftAfter(a, b) || QUOTIENT };
}

export function remainder(w: Writer, a: Scaled, b: Scaled): Known {
  if (driftAfter(a, b)) return beyond(w);
  const [factor, left, right] = aligned(w, a, b);
  w.guard(`${b.units}!==0&&${times(a.size, left)}+${times(b.size, right)}<${SHORT_LIMIT}`);
  return scaledOf(w.hold(`(${times(a.units, left)})%(${times(b.units, right)})`), factor);
}

/** A high power is never exact in doubles, but it can be rounded or compared. */
export function power(w: Writer, base: Scaled, exponent: Known): Scaled {
  const count = exponent.constant;
  if (typeof count === "number" && Number.isInteger(count) && count > 0 && count <= MOST_MULTIPLIED)
    return Array.from({ length: count }, () => base).reduce((a, b) => product(w, a, b));
  const { js } = asNumber(w, exponent);
  const near = w.hold(`(${base.units}/${base.factor})**${js}`);
  const spread = `${base.size}/Math.abs(${base.units})*(1+Math.abs(${js})/256)`;
  w.guard(`Number.isInteger(${js})&&Math.abs(${near})>1e-30&&Math.abs(${near})<1e30`);
  const units = w.hold(`${near}*${ROUGH_FACTOR}`);
  const size = w.hold(`Math.max(Math.abs(${units})*${spread},${SHORT_LIMIT})`);
  return { kind: "scaled", units, factor: String(ROUGH_FACTOR), size, drift: CHAIN };
}

/** Source for a number with the sign of `a − b`. */
export function difference(w: Writer, a: Scaled, b: Scaled): string {
  const gap = sum(w, "-", a, b, a.drift + b.drift === QUOTIENT ? crossed : aligned);
  const { units, factor, size } = gap;
  const atTie = a.drift === CHAIN || b.drift === CHAIN ? isUnrounded(w, gap) : "true";
  const isWhole = `${size}<${SURE_LIMIT}&&${factor}<${SURE_LIMIT}`;
  w.guard(`${isWhole}?${units}!==0||${atTie}:Math.abs(${units})>${size}*${MARGIN}`);
  return units;
}
