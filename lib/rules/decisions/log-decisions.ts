import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { countRuns } from "@/lib/platform/run-counts";
import { DecisionLog } from "@engine/decisions/decision-log";
import type { RuleRun, RunRequest } from "@engine/tree/request";
import type { Served } from "../running/run-rules";
import { readLogSettings } from "./settings";
import { storeBatch } from "./store-batch";

const logs = perProcess("decision-logs", () => new Map<number, DecisionLog>(), closeAll);

/** Notes a route's runs for the metrics, and the decision log if that is on. It never waits or throws. */
export function logDecisions(
  { app, version, program }: Served,
  request: RunRequest,
  runs: readonly RuleRun[],
): void {
  countRuns(app, runs);
  (logs().get(app) ?? openLog(app)).record(program, version, request, runs);
}

/** Before many runs: a log that has not read its settings takes a note of every one. */
export async function openDecisionLog(app: number): Promise<void> {
  if (!logs().has(app)) await openLog(app).flush();
}

/** Stores what this server still holds, and makes it take up changed settings at once. */
export async function flushDecisions(app: number): Promise<void> {
  await logs().get(app)?.flush();
}

/** Stores all that this process holds. The next run opens its log anew. */
export function closeDecisionLogs(): Promise<void> {
  return closeAll(logs());
}

async function closeAll(all: Map<number, DecisionLog>): Promise<void> {
  await Promise.all(Array.from(all.values(), (each) => each.close()));
  all.clear();
}

function openLog(app: number): DecisionLog {
  const warn = (error: unknown): never => {
    log().warn({ err: error, app }, "Decisions could not be logged");
    throw error;
  };
  const opened = new DecisionLog(
    {
      readSettings: () => readLogSettings(app),
      write: async (batch) => void (await storeBatch(app, batch).catch(warn)),
    },
    "Floe's API",
  );
  logs().set(app, opened);
  void opened.flush();
  return opened;
}
