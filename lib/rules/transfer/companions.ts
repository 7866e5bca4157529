import type { Caller } from "@/lib/access/accounts/caller";
import { parseInput } from "@/lib/platform/http/input";
import type { Json, JsonObject } from "@engine/json";
import type { z } from "zod";
import { testsCompanion } from "../rule-tests/test-files";

/** Something kept beside a rule that goes with it into an export, a promotion and a duplicate. */
export interface Companion<T = unknown> {
  /** Checks what a file brings, before anything is imported. */
  schema: z.ZodType<T>;
  /** Undefined when the rule has none. */
  read(app: number, rule: number): Promise<T | undefined>;
  /** Replaces the rule's. It runs under the app's lock, so it must not call `writeApp`. */
  write(caller: Caller, app: number, rule: number, value: T): Promise<void>;
}

/** By the name that each has in an export, under `floe.rules.{id}`. */
export const COMPANIONS: Record<string, Companion> = { tests: testsCompanion };

/** By rule: its companions, by name. */
export type Companions = Map<number, JsonObject>;

export async function readCompanions(app: number, rules: readonly number[]): Promise<Companions> {
  const found: Companions = new Map();
  for (const [name, companion] of Object.entries(COMPANIONS)) {
    for (const rule of rules) {
      const value = await companion.read(app, rule);
      if (value !== undefined) found.set(rule, { ...found.get(rule), [name]: value as Json });
    }
  }
  return found;
}

export function checkCompanions(rule: number, given: JsonObject): void {
  for (const [name, { schema }] of Object.entries(COMPANIONS)) {
    if (name in given) parseInput(schema, given[name], `floe.rules.${rule}.${name}`);
  }
}

/** One that is not given stays as it is. */
export async function writeCompanions(
  caller: Caller,
  app: number,
  rule: number,
  given: JsonObject = {},
): Promise<void> {
  for (const [name, companion] of Object.entries(COMPANIONS)) {
    if (name in given)
      await companion.write(caller, app, rule, companion.schema.parse(given[name]));
  }
}
