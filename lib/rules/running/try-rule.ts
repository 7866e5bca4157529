import { notFound } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import type { RuleNode } from "@engine/tree/model";
import type { RuleRun } from "@engine/tree/request";
import { nodesUnder } from "@engine/tree/walk";
import { z } from "zod";
import { draftProgram } from "../core/programs";
import { id, jsonObject } from "../core/schemas";
import { RunBudget } from "./run-budget";
import { clock, runShowingFailures } from "./run-rules";

export const tryRequest = z.object({
  facts: jsonObject.default(() => ({})),
  ts: clock.optional().describe("The clock, in epoch milliseconds"),
  nid: id.optional().describe("A node to start from, in place of the rule's root"),
});
export type TryRequest = z.infer<typeof tryRequest>;

export interface TryAnswer {
  run: RuleRun;
  /** The clock that the run had. */
  ts: number;
  /** The nodes of the other rules that the run called, so that their steps can be named. */
  calledNodes: RuleNode[];
}

/** Runs a rule's draft with explain. It changes nothing, and a failure is part of the answer. */
export async function tryRule(
  appId: number,
  rule: number,
  request: TryRequest,
): Promise<TryAnswer> {
  const { facts, nid, ts = Date.now() } = request;
  const program = draftProgram(await openApp(appId), rule);
  const trigger = nid === undefined ? { id: rule } : { nid };
  const budget = new RunBudget();
  const runs = await runShowingFailures(program, { ...trigger, facts, ts, explain: true }, budget);
  const [run] = budget.answerWith(runs);
  if (!run) throw notFound(nid === undefined ? `The top node of rule ${rule}` : `Node ${nid}`);
  const called = run.steps?.filter((step) => step.calledRule !== undefined) ?? [];
  const calledNodes = nodesUnder(
    called.map((step) => step.node),
    (node) => program.node(node),
  );
  return { run, ts, calledNodes };
}
