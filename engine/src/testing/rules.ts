import { readFileSync } from "node:fs";
import { createEngine } from "../engine";
import { writeExport } from "../ice/exports";
import { RuleError } from "../tree/rule-error";

// Short ways to write rules in tests.

export function rule(id, root, more = {}) {
  return { id, root, name: `Rule ${id}`, scenes: [], folder: "", enabled: true, debug: 0, ...more };
}

export function group(id, relation, children, more = {}) {
  return { id, type: "group", relation, children, ...more };
}

export function leaf(id, name, fields = {}, more = {}) {
  return { id, type: "leaf", kind: "result", leaf: name, fields, ...more };
}

export function condition(id, expression, more = {}) {
  return leaf(id, "floe.Condition", { expression }, { kind: "flow", ...more });
}

export function set(id, values, more = {}) {
  const assignments = Object.entries(values).map(([key, value]) => ({ key, value }));
  return leaf(id, "floe.Set", { assignments }, more);
}

export function call(id, called, more = {}) {
  return leaf(id, "floe.Call", { rule: called }, more);
}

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
