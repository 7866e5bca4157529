import type { RuleRun } from "@engine/tree/request";
import { perProcess } from "./process-state";

/** Each rule is a few series in a monitoring system, so further ones share the label "other". */
const MOST_RULES = 2000;

/** Runs by state. NONE also counts those outside the rule's time window. */
type Tally = Record<NonNullable<RuleRun["state"]>, number>;

/** By app, then by rule. A run by `nid` is "other" too. */
export type RunCounts = Map<number, Map<number | "other", Tally>>;

const counted = perProcess("run-counts", () => ({ apps: new Map() as RunCounts, rules: 0 }));

export function countRuns(app: number, runs: readonly Pick<RuleRun, "id" | "state">[]): void {
  for (const { id, state } of runs) tallyOf(app, id ?? "other")[state ?? "NONE"] += 1;
}

/** What a worker has counted since it was last asked, for its server to add. */
export function takeRunCounts(): RunCounts {
  const { apps } = counted();
  Object.assign(counted(), { apps: new Map(), rules: 0 });
  return apps;
}

export function addRunCounts(counts: RunCounts): void {
  for (const [app, rules] of counts) {
    for (const [rule, more] of rules) {
      const tally = tallyOf(app, rule);
      for (const state of Object.keys(more) as (keyof Tally)[]) tally[state] += more[state];
    }
  }
}

function tallyOf(app: number, rule: number | "other"): Tally {
  const all = counted();
  let rules = all.apps.get(app);
  if (!rules) all.apps.set(app, (rules = new Map()));
  let tally = rules.get(rule);
  if (tally) return tally;
  if (all.rules >= MOST_RULES && rule !== "other") return tallyOf(app, "other");
  all.rules += 1;
  rules.set(rule, (tally = { TRUE: 0, FALSE: 0, NONE: 0, SHUT_DOWN: 0 }));
  return tally;
}

/** In Prometheus's text format. */
export function runMetrics(): string {
  const runs = heading("floe_rule_runs_total", "Runs of a published rule, by its answer");
  const errors = heading("floe_rule_errors_total", "Runs in which a published rule failed");
  for (const [app, rules] of counted().apps) {
    for (const [rule, tally] of rules) {
      const labels = `app="${app}",rule="${rule}"`;
      for (const [state, count] of Object.entries(tally))
        if (count > 0) runs.push(`floe_rule_runs_total{${labels},state="${state}"} ${count}`);
      errors.push(`floe_rule_errors_total{${labels}} ${tally.SHUT_DOWN}`);
    }
  }
  return `${runs.join("\n")}\n\n${errors.join("\n")}\n`;
}

export function heading(name: string, help: string, type = "counter"): string[] {
  return [`# HELP ${name} ${help}`, `# TYPE ${name} ${type}`];
}
