import { isObject } from "@engine/json";

const CODE = "DATABASE_UNAVAILABLE";

/** The database is away, silent or locked. The query is not at fault, and may work later. */
export function unavailable(cause: unknown): Error {
  const { message, code } = cause as NodeJS.ErrnoException;
  return Object.assign(new Error(message || code, { cause }), { code: CODE });
}

export function isUnavailable(error: unknown): boolean {
  return isObject(error) && error.code === CODE;
}
