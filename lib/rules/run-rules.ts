import type { Program } from "@engine/tree/program";
import type { RuleRun, RunRequest } from "@engine/tree/request";
import { RuleError } from "@engine/tree/rule-error";
import { z } from "zod";
import { Refusal } from "../refusal";
import { openAppQuickly } from "../store/open-app";
import { programAt, publishedProgram } from "./programs";
import { id, jsonObject, state, versionNumber } from "./schemas";

export const runRequest = z
  .object({
    id: id.optional().describe("A rule"),
    scene: z.string().min(1).optional().describe("Every rule of a scene"),
    nid: id.optional().describe("A node, as if it were a rule's root"),
    type: z
      .string()
      .min(1)
      .optional()
      .describe("The nearest rule of a type, from `folder` upwards"),
    folder: z.string().optional(),
    facts: jsonObject.default(() => ({})),
    ts: z.number().optional().describe("The clock for time windows, in epoch milliseconds"),
    explain: z.boolean().optional(),
    version: versionNumber.optional().describe("An earlier version, in place of the newest"),
  })
  .refine(
    (it) => it.id ?? it.scene ?? it.nid ?? it.type,
    "say what to run, with id, scene, nid or type",
  );

export const runAnswer = z.object({
  version: versionNumber,
  runs: z.array(
    z.looseObject({
      id: z.number().nullable(),
      state: state.nullable(),
      facts: jsonObject,
      process: z.string().optional(),
    }),
  ),
});

export interface RunAnswer {
  version: number;
  runs: RuleRun[];
}

export async function runRules(
  appId: number,
  { version, ...request }: z.infer<typeof runRequest>,
): Promise<RunAnswer> {
  const app = await openAppQuickly(appId);
  const used = version ?? app.version;
  const program = version === undefined ? publishedProgram(app) : await programAt(app, version);
  try {
    return { version: used, runs: await program.run(request) };
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    throw new Refusal(422, "rule_failed", error.message, { version: used, runs: error.runs });
  }
}

/** Runs for someone who wants to see a failure, not be stopped by it: its state is SHUT_DOWN. */
export function runShowingFailures(program: Program, request: RunRequest): Promise<RuleRun[]> {
  return program.run(request).catch((error: unknown) => {
    if (error instanceof RuleError) return error.runs;
    throw error;
  });
}
