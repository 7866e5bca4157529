import { MEGABYTE } from "@/lib/platform/http/read-body";
import { Refusal } from "@/lib/platform/refusal";
import { workSettings } from "@/lib/platform/workers/settings";
import type { RuleRun } from "@engine/tree/request";
import { z } from "zod";
import { jsonObject, versionNumber } from "../core/schemas";
import { logDecisions, openDecisionLog } from "../decisions/log-decisions";
import { MAX_ANSWER_MB, RunBudget } from "./run-budget";
import {
  hasTrigger,
  NO_TRIGGER,
  ruleRuns,
  runOptions,
  runShowingFailures,
  servedVersion,
  type NoteRuns,
  type Served,
} from "./run-rules";

export const MAX_BATCH_BYTES = 10 * MEGABYTE;
const MAX_ITEMS = 10_000;
const MAX_MS = 30_000;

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

export interface BatchAnswer {
  version: number;
  failed: number;
  results: { runs: RuleRun[] }[];
}

type BatchRequest = z.infer<typeof batchRequest>;

export async function runBatch(
  app: number,
  request: BatchRequest,
  light = false,
): Promise<BatchAnswer> {
  const served = await servedVersion(app, request.version, light);
  await openDecisionLog(app);
  return answerBatch(served, request, logDecisions, light);
}

/** Runs each set of facts on one version and one clock. A failure stays in its own result. */
export async function answerBatch(
  served: Served,
  { facts: sets, id, scene, nid, type, folder, explain, ts = Date.now() }: BatchRequest,
  note: NoteRuns,
  light = false,
): Promise<BatchAnswer> {
  const ms = Math.max(MAX_MS, workSettings().runMs);
  const budget = new RunBudget(light, ms);
  const results: BatchAnswer["results"] = [];
  for (const facts of sets) {
    const request = { id, scene, nid, type, folder, explain, ts, facts };
    const started = runShowingFailures(served.program, request, budget);
    const runs = started instanceof Promise ? await started : started;
    if (budget.fault) throw tooMuch(`${ms / 1000} seconds`, results.length);
    if (!budget.fits(runs)) throw tooMuch(`an answer of ${MAX_ANSWER_MB} MB`, results.length);
    results.push({ runs });
  }
  // Only now, since a batch that proves heavy is run again from its start.
  results.forEach(({ runs }, at) => note(served, { facts: sets[at], ts }, runs));
  const failed = results.filter(({ runs }) => runs.some((run) => run.error)).length;
  return { version: served.version, failed, results };
}

function tooMuch(limit: string, done: number): Refusal {
  const message = `The batch passed its limit of ${limit} after ${done} sets of facts. Send fewer at a time.`;
  return new Refusal(422, "batch_too_large", message);
}
