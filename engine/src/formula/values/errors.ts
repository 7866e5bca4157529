import { Failure } from "../../expression/runtime/failure";
import type { Value } from "../../expression/runtime/value";

export type ErrorCode = "#DIV/0!" | "#VALUE!" | "#REF!" | "#NUM!" | "#N/A" | "#CALC!";

/** What a sheet shows as `#N/A` and the like. It is thrown, except in a list, which holds it. */
export class SheetError extends Failure {
  constructor(
    readonly code: ErrorCode,
    reason: string,
    hint?: string,
  ) {
    super(`${code} ${reason}`, { hint });
  }
}

/** A sheet would read 0 here. */
export class MissingFact extends Failure {}

export function raise(code: ErrorCode, reason: string, hint?: string): never {
  throw new SheetError(code, reason, hint);
}

export function divisionByZero(): never {
  raise("#DIV/0!", "This divides by zero", "Test the divisor with IF, or use IFERROR.");
}

/** For an argument outside what a function can work with. */
export function demand(isMet: boolean, reason: string, code: ErrorCode = "#NUM!"): void {
  if (!isMet) raise(code, reason);
}

/** The work's value, or its error as a value. Passing a limit cannot be caught. */
export function caught(work: () => Value): Value {
  try {
    return work();
  } catch (error) {
    if (error instanceof Failure && !error.details.isLimit) return error;
    throw error;
  }
}

/** The reverse of `caught`. */
export function checked(value: Value): Value {
  if (value instanceof Failure) throw value;
  return value;
}

export function isNotAvailable(value: Value): boolean {
  return value instanceof SheetError && value.code === "#N/A";
}
