import { calculate } from "./runtime/numbers/arithmetic";
import { toNumber } from "./runtime/numbers/kinds";
import { shortSum } from "./runtime/numbers/short-decimals";
import { BINARY } from "./runtime/operators";
import { Run, within } from "./runtime/run";
import { admit } from "./runtime/value";
import type { ComparisonOperator } from "./syntax/tree";
import * as iso from "./time/iso";

export { looksLikeDate, looksLikeIsoDate, parseClock } from "./time/iso";

/** Compares two facts as an expression would, and throws where it would. */
export function compareValues(
  operator: ComparisonOperator,
  a: unknown,
  b: unknown,
  numbers: "aviator" | "decimal" = "decimal",
): boolean {
  return within(new Run({ numbers }), () => BINARY[operator](admit(a), admit(b)) === true);
}

/** Epoch milliseconds, or undefined for what is no ISO date. Without an offset, text is read in `zone`. */
export function parseIsoDate(text: string, zone?: string): number | undefined {
  return zone ? within(new Run({}), () => iso.parseIsoDate(text, zone)) : iso.parseIsoDate(text);
}

/** `addDecimals(1.1, 1.3)` is 2.4. */
export function addDecimals(a: number, b: number): number {
  const short = shortSum(a, b);
  return Number.isNaN(short) ? longSum(a, b) : short;
}

function longSum(a: number, b: number): number {
  return within(new Run({ numbers: "decimal" }), () => toNumber(calculate("+", a, b)));
}
