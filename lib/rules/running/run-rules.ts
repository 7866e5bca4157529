import { Refusal } from "@/lib/platform/refusal";
import { openAppQuickly } from "@/lib/platform/store/open-app";
import { whenDone, type Soon } from "@engine/soon";
import type { Program } from "@engine/tree/program";
import { LAST_MOMENT, type RuleRun, type RunRequest } from "@engine/tree/request";
import { RuleError } from "@engine/tree/rule-error";
import { z } from "zod";
import { programAt, publishedProgram } from "../core/programs";
import { id, jsonObject, state, versionNumber } from "../core/schemas";
import { logDecisions } from "../decisions/log-decisions";
import { lightVersion } from "./light-programs";
import { RunBudget } from "./run-budget";

export const clock = z.number().min(-LAST_MOMENT).max(LAST_MOMENT);

/** All of a request to run but its facts. */
export const runOptions = z.object({
  id: id.optional().describe("A rule"),
  scene: z.string().min(1).optional().describe("Every rule of a scene"),
  nid: id.optional().describe("A node, as if it were a rule's root"),
  type: z.string().min(1).optional().describe("The nearest rule of a type, from `folder` upwards"),
  folder: z.string().optional().describe("Folder names joined by `/`; the app's top by default"),
  ts: clock.optional().describe("The clock for time windows, in epoch milliseconds"),
  explain: z.boolean().optional().describe("Adds `process` and `steps` to each run"),
  version: versionNumber.optional().describe("An earlier version, in place of the newest"),
});

export const NO_TRIGGER = "say what to run, with id, scene, nid or type";

export function hasTrigger({ id, scene, nid, type }: z.infer<typeof runOptions>): boolean {
  return (id ?? scene ?? nid ?? type) !== undefined;
}

export const runRequest = runOptions
  .extend({ facts: jsonObject.default(() => ({})).describe("What the rules read") })
  .refine(hasTrigger, NO_TRIGGER)
  .meta({ examples: [{ id: 1, facts: { order: { total: 120 } } }] });

export const ruleRuns = z
  .array(
    z
      .object({
        id: z.number().nullable().describe("The rule; null for `nid`"),
        state: state.nullable().describe("Null outside the rule's time window"),
        facts: jsonObject.describe("The facts with the rule's writes"),
        logs: z.array(z.string()).optional().describe("What its scripts logged"),
        process: z.string().optional().describe("With `explain`: the steps on one line"),
        steps: z
          .array(jsonObject)
          .optional()
          .describe("With `explain`: each node that was reached"),
        error: z
          .object({ code: z.string(), message: z.string(), node: z.number().optional() })
          .optional()
          .describe("Why the state is SHUT_DOWN"),
      })
      .meta({ title: "RuleRun" }),
  )
  .describe("By rule id; empty when no rule matches");

export const runAnswer = z.object({ version: versionNumber, runs: ruleRuns });

export interface RunAnswer {
  version: number;
  runs: RuleRun[];
}

/** One version of one app's published rules. */
export interface Served {
  app: number;
  version: number;
  program: Program;
}

/** The newest version comes from memory; an earlier one is read once and then kept. */
export function servedVersion(appId: number, version?: number, light = false): Soon<Served> {
  if (light) return whenDone(openAppQuickly(appId), (app) => lightVersion(app, version));
  return whenDone(openAppQuickly(appId), (app) =>
    version === undefined
      ? { app: appId, version: app.version, program: publishedProgram(app) }
      : programAt(app, version).then((program) => ({ app: appId, version, program })),
  );
}

export async function runRules(
  appId: number,
  request: z.infer<typeof runRequest>,
): Promise<RunAnswer> {
  return runRulesSoon(appId, request, false);
}

/** The same for the route, which seldom has to wait. A refusal may be thrown at once. */
export function runRulesSoon(
  appId: number,
  request: z.infer<typeof runRequest>,
  light: boolean,
): Soon<RunAnswer> {
  return whenDone(servedVersion(appId, request.version, light), (served) =>
    answerRun(served, request, logDecisions, light),
  );
}

/** Hears of a request's runs, for the metrics and the decision log. */
export type NoteRuns = typeof logDecisions;

export function answerRun(
  served: Served,
  request: RunRequest,
  note: NoteRuns,
  light = false,
): Soon<RunAnswer> {
  const budget = new RunBudget(light);
  return whenDone(runShowingFailures(served.program, request, budget), (runs) => {
    const answer = { version: served.version, runs: budget.answerWith(runs) };
    note(served, request, runs);
    refuseIfFailed(runs, answer);
    return answer;
  });
}

export function refuseIfFailed(runs: RuleRun[], details: unknown): void {
  const failed = runs.find((run) => run.error);
  if (!failed) return;
  throw new Refusal(422, "rule_failed", new RuleError(failed, runs, undefined).message, details);
}

/** Every run that the server makes. A failure does not throw: that rule's state is SHUT_DOWN. */
export function runShowingFailures(
  program: Program,
  request: RunRequest,
  budget = new RunBudget(),
): Soon<RuleRun[]> {
  return whenDone(program.start(request, budget), (runs) => {
    budget.requireLight();
    return runs;
  });
}
