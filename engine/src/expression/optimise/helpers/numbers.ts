import { factorOf } from "../../runtime/numbers/short-decimals";
import { Double } from "../../runtime/value";

/** Scaled by this, a number has too many digits to pass for exact, and is still close. */
export const ROUGH_FACTOR = 1e20;
/** How far doubles can have strayed, as a share of the sizes that went into them. */
export const MARGIN = 1e-11;

/** A power of ten that makes a number with over two places whole. The lower, the later an overflow. */
export function finerFactorOf(x: number): number {
  if (Math.round(x * 1e3) / 1e3 === x) return 1e3;
  return factorOf(x) || (Math.abs(x) >= 1e-4 ? ROUGH_FACTOR : NaN);
}

export function commonMultiple(a: number, b: number): number {
  if (Number.isInteger(a / b)) return a;
  return Number.isInteger(b / a) ? b : a * b;
}

/** True if no error of the doubles can have put the value on the wrong side of a whole number. */
export function isClearOfWhole(value: number, size: number): boolean {
  return Math.abs(value - Math.round(value)) > (size + 1) * MARGIN;
}

export function roundHalfEven(value: number): number {
  const up = Math.floor(value + 0.5);
  return up - value === 0.5 && up % 2 === 1 ? up - 1 : up;
}

/** With Aviator's numbers, a whole double is boxed. */
export function doubleOf(value: number): number | Double {
  return Number.isSafeInteger(value) ? new Double(value) : value;
}
