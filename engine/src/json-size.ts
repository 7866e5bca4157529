import { isInstance } from "./roam/instances";

const SCALAR = 5;
/** Deeper than this, counting or writing it could fill the stack. */
const MOST_LEVELS = 2000;

/**
 * Roughly the length of a value as JSON, without making that text: a value that holds one part
 * many times is small in memory and may be gigabytes as text. Counting stops once it passes `most`.
 */
export function jsonSize(value: unknown, most: number, level = 0): number {
  if (typeof value === "string") return value.length + 2;
  if (typeof value !== "object" || value === null) return SCALAR;
  if (level > MOST_LEVELS) return Infinity;
  let size = 2;
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length && size <= most; at++)
      size += 1 + jsonSize(value[at], most - size, level + 1);
    return size;
  }
  // What a row of an ORM holds is no guide to what it writes.
  if ("toJSON" in value && isInstance(value)) return SCALAR;
  for (const key in value) {
    size +=
      key.length + 4 + jsonSize((value as Record<string, unknown>)[key], most - size, level + 1);
    if (size > most) break;
  }
  return size;
}
