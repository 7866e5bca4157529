import { z } from "zod";
import type { JsonObject } from "../json";
import type { Recurrence } from "../tree/model";
import { missed } from "../parts";
import { recurrenceSchema } from "../tree/recurrence";

/*
 * An engine that knows nothing of recurring windows would run such a node at all hours. So the node
 * is stored as a leaf of a class that it lacks, with its own type, class and fields inside.
 */

export const RECURRING = "floe.Recurring";
const FLOW_LEAF = 5;

const wrapped = z.object({
  repeat: recurrenceSchema,
  type: z.int(),
  confName: z.string().optional(),
  confField: z.string().optional(),
});

export function wrapRecurring(record: JsonObject, repeat: Recurrence): JsonObject {
  const { type, confName, confField } = record;
  const inside = JSON.stringify({ repeat, type, confName, confField });
  return { ...record, type: FLOW_LEAF, confName: RECURRING, confField: inside };
}

/** Undefined for any other record. A damaged one stays a leaf of an unknown class, and so fails. */
export function unwrapRecurring(
  record: Record<string, unknown>,
): { record: Record<string, unknown>; repeat: Recurrence } | undefined {
  if (record.confName !== RECURRING) return undefined;
  missed.request?.("optimiser");
  try {
    const { repeat, type, confName, confField } = wrapped.parse(
      JSON.parse(String(record.confField)),
    );
    return { record: { ...record, type, confName, confField }, repeat };
  } catch {
    return undefined;
  }
}
