import { beforeEach, expect, it } from "vitest";
import { addRunCounts, countRuns, runMetrics, takeRunCounts } from "./run-counts";

beforeEach(() => void takeRunCounts());

it("counts each rule's runs and errors, with those of a worker", () => {
  countRuns(1, [{ id: 7, state: "SHUT_DOWN" }]);
  const ofWorker = structuredClone(takeRunCounts());
  countRuns(1, [
    { id: 7, state: "TRUE" },
    { id: 8, state: null },
  ]);
  addRunCounts(ofWorker);
  expect(runMetrics().match(/^floe.*/gm)).toEqual([
    'floe_rule_runs_total{app="1",rule="7",state="TRUE"} 1',
    'floe_rule_runs_total{app="1",rule="7",state="SHUT_DOWN"} 1',
    'floe_rule_runs_total{app="1",rule="8",state="NONE"} 1',
    'floe_rule_errors_total{app="1",rule="7"} 1',
    'floe_rule_errors_total{app="1",rule="8"} 0',
  ]);
});

it("keeps the number of labels bounded, and loses no run", () => {
  for (let id = 1; id <= 5000; id++) countRuns(1, [{ id, state: "TRUE" }]);
  const lines = runMetrics().match(/^floe_rule_runs.*/gm);
  expect(lines).toHaveLength(2001);
  expect(lines.at(-1)).toBe('floe_rule_runs_total{app="1",rule="other",state="TRUE"} 3000');
});
