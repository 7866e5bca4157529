import type { Surroundings } from "../check-targets";
import { readDefinition } from "../read-definition";

type Members = Record<string, unknown>;

/** A workflow named "flow" that leads from "open" to "done". `open` adds to that first state. */
export function flow(open: Members = {}, more: Members = {}, ...others: Members[]) {
  const states = [
    { name: "open", actions: [{ name: "finish", type: "local" }], ...open },
    ...others,
    { name: "done" },
  ];
  return { workflow_name: "flow", start_state: "open", end_state: "done", states, ...more };
}

/** The same, with one action named "go". */
export function flowWith(action: Members, more: Members = {}, ...others: Members[]) {
  return flow({ actions: [{ name: "go", ...action }] }, more, ...others);
}

export function definitionOf(source: unknown) {
  const { definition, problems } = readDefinition(source);
  if (!definition) throw new Error(JSON.stringify(problems));
  return definition;
}

export const SURROUNDINGS: Surroundings = {
  aliases: [{ name: "app", type: "hook_url", keys: ["type", "url"] }],
  redisInstances: ["main"],
  allowedHosts: ["127.0.0.1"],
  rules: [{ id: 1, name: "Route" }],
};
