import { organisationOf } from "@/lib/access/apps/apps";
import { NotLight } from "@/lib/platform/workers/not-light";
import { offloaded } from "@/lib/platform/workers/offloaded";
import type { RuleRun, RunRequest } from "@engine/tree/request";
import { RunBudget } from "./run-budget";
import { runShowingFailures, servedVersion } from "./run-rules";

interface Wanted {
  app: number;
  version: number;
  request: RunRequest;
}

async function runHere({ app, version, request }: Wanted, light = false): Promise<RuleRun[]> {
  const { program } = await servedVersion(app, version, light);
  const budget = new RunBudget(light);
  return budget.answerWith(await runShowingFailures(program, request, budget));
}

export const heavyRun = offloaded("run", runHere);

/** For work that no route is waiting for: runs here if that is light, and otherwise on a worker. */
export async function runAnywhere(wanted: Wanted): Promise<RuleRun[]> {
  try {
    return await runHere(wanted, true);
  } catch (error) {
    if (!(error instanceof NotLight)) throw error;
    return heavyRun.call((await organisationOf(wanted.app)) ?? "", wanted);
  }
}
