import { badInput } from "@/lib/platform/refusal";
import { checkFolder } from "@/lib/platform/store/folder-names";
import { id } from "@/lib/rules/core/schemas";
import type { TimeWindow } from "@engine/tree/model";
import { z } from "zod";

/** Ice's callers send null, zero or "" for what they leave out, and its clients want it absent. */
export const optional = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  z.preprocess((value) => value || undefined, schema.optional()).optional();

/** The same where zero is a value. */
export const maybe = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  z.preprocess((value) => value ?? undefined, schema.optional()).optional();

export const inBody = z.object({ app: id });

export function folderAt(path: string | undefined): string {
  return checkFolder((path ?? "").trim().replace(/^\/+|\/+$/g, ""));
}

export const times = z.object({
  timeType: maybe(z.int()),
  start: maybe(z.int()),
  end: maybe(z.int()),
});

/** As in Ice, a bound that the type does not use is cleared, and an unknown type means always. */
export function windowOf({ timeType, start, end }: z.infer<typeof times>): TimeWindow | undefined {
  const needed = (name: string, bound: number | undefined): number => {
    if (bound === undefined) throw badInput(`timeType ${timeType} needs "${name}". Add it.`);
    return bound;
  };
  if (timeType === 5) return { start: needed("start", start) };
  if (timeType === 6) return { end: needed("end", end) };
  if (timeType === 7) return { start: needed("start", start), end: needed("end", end) };
  return undefined;
}
