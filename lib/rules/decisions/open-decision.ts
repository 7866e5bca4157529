import { withValue } from "@/lib/domain/rules/facts/fact-values";
import { database } from "@/lib/platform/db/database";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { MASKED } from "@engine/decisions/mask";
import { pathFrom, stepsFrom, type PathStep } from "@engine/decisions/path";
import { canRunAgain, explainAgain, resultsOf } from "@engine/decisions/write-up";
import { sameJson } from "@engine/json";
import type { RuleNode, RuleTree } from "@engine/tree/model";
import type { Program } from "@engine/tree/program";
import type { RuleRun } from "@engine/tree/request";
import type { TraceStep } from "@engine/tree/trace";
import { nodesUnder } from "@engine/tree/walk";
import { programAt } from "../core/programs";
import { decisionOf, type LoggedDecision } from "./search";

export interface OpenedDecision {
  decision: LoggedDecision;
  /** The rule as it was in the decision's version. */
  tree?: RuleTree;
  /** With the steps that are known: in full, as the logged path alone, or none. */
  run: RuleRun;
  /** The nodes that the steps name, those of called rules too. */
  nodes: RuleNode[];
  /** Why there is less to see than usual. */
  notice?: string;
}

const NO_PATH =
  "The path was not logged. A rule that uses the application's own leaves, or chance, has one only when it is run with explain.";

export async function openDecision(app: number, id: number): Promise<OpenedDecision> {
  const row = await database()
    .selectFrom("decisions")
    .selectAll()
    .where((on) => on.and({ app, id }))
    .executeTakeFirst();
  if (!row) throw notFound(`Decision ${id}`);
  const decision = decisionOf(row);
  const path = row.path === null ? undefined : (JSON.parse(row.path) as PathStep[]);
  const run = runOf(decision, path);
  const program = await programAt(await openApp(app), decision.version).catch((error: unknown) => {
    if (error instanceof Refusal && error.status === 404) return undefined;
    throw error;
  });
  if (!program)
    return {
      decision,
      run,
      nodes: [],
      notice: `Version ${decision.version} is no longer there to be shown.`,
    };

  const under = (roots: number[]): RuleNode[] => nodesUnder(roots, (node) => program.node(node));
  const rule = decision.rule === null ? undefined : program.rule(decision.rule);
  run.steps = (await fullSteps(program, decision, path)) ?? run.steps;
  return {
    decision,
    tree: rule && { rule, nodes: under([rule.root]) },
    run,
    nodes: under(run.steps?.map(({ node }) => node) ?? []),
    notice: path || decision.state === null ? undefined : NO_PATH,
  };
}

function runOf({ rule, state, facts, results, error }: LoggedDecision, path?: PathStep[]): RuleRun {
  return {
    id: rule,
    state,
    facts: Object.entries(results).reduce(
      (all, [key, value]) => withValue(all, key, value ?? undefined),
      facts,
    ),
    steps: path && stepsFrom(path),
    error: error === undefined ? undefined : { code: "logged", message: error },
  };
}

/** The steps with their values, if the logged facts still lead down the logged path. */
async function fullSteps(
  program: Program,
  decision: LoggedDecision,
  path?: PathStep[],
): Promise<TraceStep[] | undefined> {
  const rule = decision.rule === null ? undefined : program.rule(decision.rule);
  if (!path || !rule || !canRunAgain(program, rule)) return undefined;
  const { steps = [], facts = {} } =
    (await explainAgain(program, rule, decision.facts, decision.ts)) ?? {};
  const isSame =
    sameJson(pathFrom(steps), path) && sameJson(resultsOf(decision.facts, facts), decision.results);
  const readsMasked = steps.some(({ reads }) => reads?.some(({ value }) => value === MASKED));
  return isSame && !readsMasked ? steps : undefined;
}
