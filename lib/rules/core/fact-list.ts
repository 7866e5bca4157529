import { FACT_TYPES, NUMBER_FORMATS, type Fact, type Sample } from "@/lib/domain/rules/facts/fact";
import { Refusal } from "@/lib/platform/refusal";
import { appDocument } from "@/lib/platform/store/documents";
import { timeZoneField } from "@engine/leaves/time-zone";
import { z } from "zod";
import { jsonObject } from "./schemas";

export const MAX_FACTS = 5000;
export const MAX_SAMPLES = 50;

export const fact = z.object({
  path: z
    .string()
    .max(500)
    .regex(/^[^.]+(\.[^.]+)*$/, "write names joined by single dots, as in order.total"),
  label: z.string().trim().max(500),
  type: z.enum(FACT_TYPES),
  allowed: z
    .array(z.union([z.string().max(500), z.number()]))
    .max(1000)
    .optional(),
  format: z.enum(NUMBER_FORMATS).optional(),
  currency: z
    .string()
    .regex(/^[A-Z]{3}$/, "write a currency's code, such as EUR")
    .optional(),
});
export const sample = z.object({
  name: z.string().trim().min(1, "give the sample a name").max(200),
  facts: jsonObject,
});

export interface FactList {
  facts: Fact[];
  samples: Sample[];
  /** The zone that new conditions and formulas tell days and times in. UTC unless set. */
  timeZone?: string;
}

/** Names only what it changes, so that two people can edit one list at once. */
export const factListChange = z.object({
  facts: z.array(fact).optional().describe("Added, or replacing those with the same path"),
  removeFacts: z.array(z.string()).optional(),
  samples: z.array(sample).optional().describe("Added, or replacing those with the same name"),
  removeSamples: z.array(z.string()).optional(),
  timeZone: timeZoneField,
});
export type FactListChange = z.infer<typeof factListChange>;

const document = appDocument<FactList>(
  "facts",
  z.object({
    facts: z.array(fact).default([]),
    samples: z.array(sample).default([]),
    timeZone: z.string().optional(),
  }),
);

export function readFactList(app: number): Promise<FactList> {
  return document.read(app);
}

function merged<T>(
  items: T[],
  keyOf: (item: T) => string,
  put: T[] = [],
  remove: string[] = [],
): T[] {
  const byKey = new Map(items.map((item) => [keyOf(item), item]));
  for (const key of remove) byKey.delete(key);
  for (const item of put) byKey.set(keyOf(item), item);
  return [...byKey.values()];
}

function refuseOver(most: number, items: unknown[], noun: string): void {
  if (items.length <= most) return;
  throw new Refusal(422, "too_many", `An app can keep ${most} ${noun}. Remove some first.`);
}

export function changeFactList(app: number, change: FactListChange): Promise<FactList> {
  return document.update(app, (list) => {
    const facts = merged(list.facts, (it) => it.path, change.facts, change.removeFacts);
    const samples = merged(list.samples, (it) => it.name, change.samples, change.removeSamples);
    refuseOver(MAX_FACTS, facts, "facts");
    refuseOver(MAX_SAMPLES, samples, "samples");
    return { facts, samples, timeZone: change.timeZone ?? list.timeZone };
  });
}
