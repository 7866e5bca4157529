import { authoriseSoon } from "@/lib/access/accounts/authorise";
import type { Caller } from "@/lib/access/accounts/caller";
import { organisationName } from "@/lib/access/accounts/organisations";
import { Remembered } from "@/lib/platform/db/remembered";
import { perProcess } from "@/lib/platform/process-state";
import { Refusal } from "@/lib/platform/refusal";
import { logDecisions } from "@/lib/rules/decisions/log-decisions";
import { RunBudget } from "@/lib/rules/running/run-budget";
import {
  refuseIfFailed,
  runShowingFailures,
  servedVersion,
  type Served,
} from "@/lib/rules/running/run-rules";
import { matchesOf } from "@engine/solutions/results";
import type { LinkedRule } from "@engine/tree/link/linked-node";
import { randomUUID } from "node:crypto";
import type { z } from "zod";
import type { EvalAnswer, evalRequest, Selector } from "./schemas";
import { evaluatedSolution } from "./solutions";

const names = perProcess("organisation-names", () => new Remembered(organisationName));

interface Selected {
  found: LinkedRule;
  served: Served;
}

/** Runs the selected rules, each on the facts as given. None runs unless all can be found. */
export async function evaluate(
  caller: Caller,
  { ruleSelectors, facts }: z.infer<typeof evalRequest>,
  light = false,
): Promise<EvalAnswer> {
  const selected = await select(caller, ruleSelectors, light);
  const name = (await names().get(caller.organisation, Infinity)) ?? "";
  const [contextUid, ts, startedAt] = [randomUUID(), Date.now(), performance.now()];
  const ruleResults: EvalAnswer["ruleResults"] = [];
  let jsLogs: string[] = [];
  const budget = new RunBudget(light);
  const decided: Parameters<typeof logDecisions>[] = [];
  // Only at the end, since an evaluation that proves heavy is made again from its start.
  const logAll = (): void => decided.forEach((decision) => logDecisions(...decision));
  for (const { served, found } of selected) {
    const { rule, root } = found;
    const ruleId = `${served.app}-${rule.id}`;
    const request = { id: rule.id, facts, ts, explain: true, traceId: contextUid };
    const runs = await runShowingFailures(served.program, request, budget);
    decided.push([served, request, runs]);
    const { steps = [], logs = [], error } = runs[0] ?? {};
    jsLogs = jsLogs.concat(budget.answerWith(logs));
    if (error) logAll();
    refuseIfFailed(runs, { ruleId, node: error?.node, contextUid, jsLogs });
    const evaluatedSolutions = root ? matchesOf(root, steps).map(evaluatedSolution) : [];
    ruleResults.push(budget.answerWith({ ruleId, ruleName: rule.name, evaluatedSolutions }));
  }
  logAll();
  return {
    org: { id: caller.organisation, name, activeState: "Active" },
    engineMilliseconds: Math.round(performance.now() - startedAt),
    ruleResults,
    contextUid,
    jsLogs,
  };
}

/** All the rules of one app come from one version. */
async function select(
  caller: Caller,
  selectors: readonly Selector[],
  light: boolean,
): Promise<Selected[]> {
  const versions = new Map<number, Served>();
  for (const app of new Set(selectors.map((selector) => selector.app))) {
    await authoriseSoon(caller, "runner", app);
    versions.set(app, await servedVersion(app, undefined, light));
  }
  return selectors.map((selector) => {
    const served = versions.get(selector.app);
    const found = served?.program.find(selector);
    if (!served || !found) throw noRule(selector);
    return { found, served };
  });
}

function noRule(selector: Selector): Refusal {
  const message =
    "id" in selector
      ? `App ${selector.app} has no published rule ${selector.id}. Check the id, or publish the rule.`
      : `App ${selector.app} has no rule of type "${selector.type}" in "/${selector.folder}" or above it. Give a rule that type, and publish it.`;
  return new Refusal(404, "not_found", message);
}
