import { z } from "zod";
import type { ExpressionOptions } from "../expression/options";

const known = new Set<string>();

function isTimeZone(name: string): boolean {
  try {
    if (!known.has(name)) new Intl.DateTimeFormat("en", { timeZone: name });
    known.add(name);
    return true;
  } catch {
    return false;
  }
}

/** The zone of a leaf's formulas. AviatorScript never reads it, as an older engine would not. */
export const timeZoneField = z
  .string()
  .max(100)
  .refine(isTimeZone, "name a time zone, such as Europe/Berlin")
  .optional();

const zoned = new WeakMap<ExpressionOptions, Map<string, ExpressionOptions>>();

/** The options with a leaf's zone; the same object for every leaf in that zone. */
export function inZone(
  options: ExpressionOptions,
  timeZone: string | undefined,
): ExpressionOptions {
  if (timeZone === undefined) return options;
  const byZone = zoned.get(options) ?? new Map<string, ExpressionOptions>();
  const made = byZone.get(timeZone) ?? { ...options, timeZone };
  zoned.set(options, byZone.set(timeZone, made));
  return made;
}
