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
import { inTurn, whenDone, type Soon } from "@engine/soon";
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

type Outcome = Pick<EvalAnswer, "engineMilliseconds" | "ruleResults" | "contextUid" | "jsLogs">;

/** Runs the selected rules, each on the facts as given. None runs unless all can be found. */
export function evaluate(
  caller: Caller,
  { ruleSelectors, facts }: z.infer<typeof evalRequest>,
  light = false,
): Soon<EvalAnswer> {
  const id = caller.organisation;
  return whenDone(select(caller, ruleSelectors, light), (selected) =>
    whenDone(names().get(id, Infinity), (name = "") =>
      whenDone(runAll(selected, facts, new RunBudget(light)), (outcome) => ({
        org: { id, name, activeState: "Active" as const },
        ...outcome,
      })),
    ),
  );
}

function runAll(selected: Selected[], facts: object, budget: RunBudget): Soon<Outcome> {
  const [contextUid, ts, startedAt] = [randomUUID(), Date.now(), performance.now()];
  const ruleResults: EvalAnswer["ruleResults"] = [];
  let jsLogs: string[] = [];
  const decided: Parameters<typeof logDecisions>[] = [];
  // Only at the end, since an evaluation that proves heavy is made again from its start.
  const logAll = (): void => decided.forEach((decision) => logDecisions(...decision));
  const runOne = ({ served, found: { rule, root } }: Selected): Soon<void> => {
    const ruleId = `${served.app}-${rule.id}`;
    const request = { id: rule.id, facts, ts, explain: true, traceId: contextUid };
    return whenDone(runShowingFailures(served.program, request, budget), (runs) => {
      decided.push([served, request, runs]);
      const { steps = [], logs, error } = runs[0] ?? {};
      if (logs) jsLogs = jsLogs.concat(budget.answerWith(logs));
      if (error) logAll();
      refuseIfFailed(runs, { ruleId, node: error?.node, contextUid, jsLogs });
      const evaluatedSolutions = root ? matchesOf(root, steps).map(evaluatedSolution) : [];
      ruleResults.push(budget.answerWith({ ruleId, ruleName: rule.name, evaluatedSolutions }));
    });
  };
  return whenDone(inTurn(selected, runOne), () => {
    logAll();
    const engineMilliseconds = Math.round(performance.now() - startedAt);
    return { engineMilliseconds, ruleResults, contextUid, jsLogs };
  });
}

/** All the rules of one app come from one version. */
function select(caller: Caller, selectors: readonly Selector[], light: boolean): Soon<Selected[]> {
  const versions = new Map<number, Served>();
  const open = ({ app }: Selector): unknown =>
    versions.has(app) ||
    whenDone(authoriseSoon(caller, "runner", app), () =>
      whenDone(servedVersion(app, undefined, light), (served) => versions.set(app, served)),
    );
  const find = (selector: Selector): Selected => {
    const served = versions.get(selector.app);
    const found = served?.program.find(selector);
    if (!served || !found) throw noRule(selector);
    return { found, served };
  };
  return whenDone(inTurn(selectors, open), () => selectors.map(find));
}

function noRule(selector: Selector): Refusal {
  const message =
    "id" in selector
      ? `App ${selector.app} has no published rule ${selector.id}. Check the id, or publish the rule.`
      : `App ${selector.app} has no rule of type "${selector.type}" in "/${selector.folder}" or above it. Give a rule that type, and publish it.`;
  return new Refusal(404, "not_found", message);
}
