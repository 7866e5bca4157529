import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import type { JsonObject } from "@engine/json";
import type { RuleBook, RuleTree } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import type { FactList } from "../core/fact-list";

/** All of an app that a folder holds. */
export interface AppContent extends RuleBook, FactList {
  /** By rule. */
  tests: Map<number, RuleTest[]>;
  /** Definitions in WES's format, with their secrets hidden. */
  workflows: JsonObject[];
}

/** The rules and nodes that were written without an id, by the ids that stand in for theirs. */
export interface Unnumbered {
  rules: number[];
  nodes: number[];
}

export function emptyContent(): AppContent {
  return { rules: [], nodes: [], tests: new Map(), facts: [], samples: [], workflows: [] };
}

export function treesOf({ rules, nodes }: RuleBook): RuleTree[] {
  const pool = byId(nodes);
  return rules.map((rule) => ({ rule, nodes: nodesUnder([rule.root], (id) => pool.get(id)) }));
}

export function nameOfWorkflow(definition: JsonObject): string {
  return String(definition.workflow_name);
}

/** The link belongs to a file, and is no part of the workflow in it. */
export function withoutSchemaLink({ $schema, ...definition }: JsonObject): JsonObject {
  return definition;
}
