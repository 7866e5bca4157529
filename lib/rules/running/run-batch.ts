import { MEGABYTE } from "@/lib/platform/http/read-body";
import { Refusal } from "@/lib/platform/refusal";
import { setImmediate as otherRequests } from "node:timers/promises";
import { z } from "zod";
import { jsonObject, versionNumber } from "../core/schemas";
import { decide, hasTrigger, NO_TRIGGER, ruleRuns, runOptions, servedVersion } from "./run-rules";

export const MAX_BATCH_BYTES = 10 * MEGABYTE;
const MAX_ITEMS = 10_000;
const MAX_ANSWER_MB = 64;
const MAX_SECONDS = 30;
const TURN_MS = 5;

export const batchRequest = runOptions
  .extend({
    facts: z
      .array(jsonObject, "must be a list of JSON objects")
      .max(MAX_ITEMS, `send at most ${MAX_ITEMS} sets of facts at a time`)
      .describe("One set of facts for each run"),
  })
  .refine(hasTrigger, NO_TRIGGER)
  .meta({ examples: [{ id: 1, facts: [{ order: { total: 120 } }, { order: { total: 20 } }] }] });

export const batchAnswer = z.object({
  version: versionNumber,
  failed: z.number().int().describe("How many results hold a run with an `error`"),
  results: z.array(z.object({ runs: ruleRuns })).describe("In the order of the facts"),
});

/**
 * Runs each set of facts on one version and one clock, and gives the answer as JSON text. A
 * failure stays in its own result.
 */
export async function runBatch(
  app: number,
  { version, facts: sets, ...options }: z.infer<typeof batchRequest>,
  abandoned?: AbortSignal,
): Promise<string> {
  const served = await servedVersion(app, version);
  const [ts, startedAt] = [options.ts ?? Date.now(), performance.now()];
  const results: string[] = [];
  let [failed, size, turnAt] = [0, 0, startedAt];
  for (const facts of sets) {
    if (size > MAX_ANSWER_MB * MEGABYTE) throw tooMuch(`an answer of ${MAX_ANSWER_MB} MB`, results);
    if (performance.now() - turnAt > TURN_MS) {
      await otherRequests();
      turnAt = performance.now();
      if (abandoned?.aborted) throw new Refusal(400, "abandoned", "The caller hung up.");
      if (turnAt - startedAt > MAX_SECONDS * 1000) throw tooMuch(`${MAX_SECONDS} seconds`, results);
    }
    const runs = await decide(served, { ...options, facts, ts });
    const result = JSON.stringify({ runs });
    if (runs.some((run) => run.error)) failed++;
    size += result.length;
    results.push(result);
  }
  return `{"version":${served.version},"failed":${failed},"results":[${results.join()}]}`;
}

function tooMuch(limit: string, done: readonly string[]): Refusal {
  const message = `The batch passed its limit of ${limit} after ${done.length} sets of facts. Send fewer at a time.`;
  return new Refusal(422, "batch_too_large", message);
}
