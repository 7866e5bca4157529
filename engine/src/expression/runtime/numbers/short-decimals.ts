/**
 * Exact decimal arithmetic without leaving doubles. A decimal of up to 15 digits survives the
 * trip through a double, so everyday amounts are scaled to whole numbers, combined, and scaled
 * back by one correctly rounded division. Each function answers NaN when that is not certain.
 */

export const SHORT_LIMIT = 1e15;

/** The power of ten that makes `x` whole, or NaN when it has over eight places. */
export function factorOf(x: number): number {
  if (Math.floor(x) === x) return 1;
  if (Math.round(x * 100) / 100 === x) return 100;
  if (Math.round(x * 1e4) / 1e4 === x) return 1e4;
  return Math.round(x * 1e8) / 1e8 === x ? 1e8 : NaN;
}

function unitsOf(x: number, factor: number): number {
  const units = Math.round(x * factor);
  return Math.abs(units) < SHORT_LIMIT ? units : NaN;
}

function scaledBack(units: number, factor: number): number {
  // Adding zero turns −0 into 0.
  return Math.abs(units) < SHORT_LIMIT ? units / factor + 0 : NaN;
}

export function shortSum(a: number, b: number): number {
  const factor = Math.max(factorOf(a), factorOf(b));
  return scaledBack(unitsOf(a, factor) + unitsOf(b, factor), factor);
}

function shortDifference(a: number, b: number): number {
  return shortSum(a, -b);
}

function shortRemainder(a: number, b: number): number {
  const factor = Math.max(factorOf(a), factorOf(b));
  return scaledBack(unitsOf(a, factor) % unitsOf(b, factor), factor);
}

function shortProduct(a: number, b: number): number {
  const left = factorOf(a);
  const right = factorOf(b);
  return scaledBack(unitsOf(a, left) * unitsOf(b, right), left * right);
}

function shortQuotient(a: number, b: number): number {
  const guess = Math.round((a / b) * 1e8) / 1e8;
  return shortProduct(guess, b) === a ? guess + 0 : NaN;
}

export const SHORT_OPERATIONS = {
  "+": shortSum,
  "-": shortDifference,
  "*": shortProduct,
  "/": shortQuotient,
  "%": shortRemainder,
};
