import { readFileSync } from "node:fs";
import { createEngine } from "../engine";
import { writeExport } from "../ice/exports";
import { RuleError } from "../tree/rule-error";
import { rule } from "./builders";

export * from "./builders";

export function change(parts) {
  return { rules: [], nodes: [], removedRules: [], removedNodes: [], ...parts };
}

/** An engine with these nodes; unless `rules` says otherwise, rule 1 starts at the first. */
export function engineOf(nodes, { rules = [rule(1, nodes[0].id)], ...options } = {}) {
  const engine = createEngine(options);
  const problems = engine.load(writeExport({ rules, nodes }));
  const once = (facts = {}, more = {}) => engine.runSync({ id: 1, facts, ...more })[0];
  return { ...engine, problems, once };
}

/** The RuleError that some work throws. */
export async function failureOf(work) {
  try {
    await work();
  } catch (error) {
    if (error instanceof RuleError) return error;
    throw error;
  }
  throw new Error("The run did not fail.");
}

export function casesIn(file) {
  const lines = readFileSync(new URL(file, import.meta.url), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line));
}
