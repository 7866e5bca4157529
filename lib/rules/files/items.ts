import type { Fact, Sample } from "@/lib/domain/rules/facts/fact";
import type { RuleTest } from "@/lib/domain/rules/rule-tests/rule-test";
import { fingerprint } from "@/lib/platform/store/draft-format";
import type { JsonObject } from "@engine/json";
import { isLookup } from "@engine/lookups/names";
import type { RuleTree } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import {
  emptyContent,
  nameOfWorkflow,
  treesOf,
  withoutSchemaLink,
  type AppContent,
} from "./content";
import { writeTest } from "./test-form";

type Part =
  | { kind: "rule"; tree: RuleTree }
  | { kind: "test"; rule: number; test: RuleTest }
  | { kind: "fact"; fact: Fact }
  | { kind: "sample"; sample: Sample }
  | { kind: "zone"; zone: string }
  | { kind: "workflow"; definition: JsonObject };

/** The smallest part of an app that one side can change without meeting the other's changes. */
export type Item = Part & {
  /** The same on both sides, and in the lock file. */
  key: string;
  /** As in `the rule "Discounts"`. */
  title: string;
  /** Changes exactly when the content does. */
  print: string;
};

export type Items = Map<string, Item>;

/** The print of what does not exist. */
export const ABSENT = "";

export const DEFAULT_ZONE = "UTC";

export const ruleKey = (id: number): string => `rule ${id}`;

export function ruleItem(tree: RuleTree): Item {
  const { id, name } = tree.rule;
  const title = `the ${isLookup(tree.rule) ? "look-up" : "rule"} ${name ? `"${name}"` : id}`;
  return { kind: "rule", tree, key: ruleKey(id), title, print: fingerprint(tree) };
}

/** Its version's number is no part of its content: a push counts that up. */
export function workflowItem(definition: JsonObject): Item {
  const name = nameOfWorkflow(definition);
  const print = fingerprint({ ...withoutSchemaLink(definition), version: 0 });
  return {
    kind: "workflow",
    definition,
    key: `workflow ${name}`,
    title: `the workflow "${name}"`,
    print,
  };
}

export function itemsOf(content: AppContent): Items {
  const { facts, samples, timeZone: zone = DEFAULT_ZONE } = content;
  const rules = byId(content.rules);
  const item = (part: Part, key: string, title: string, essence: unknown = part): Item => ({
    ...part,
    ...{ key, title, print: fingerprint(essence) },
  });
  const testItem = (rule: number, test: RuleTest): Item => {
    const name = rules.get(rule)?.name;
    const title = `the test "${test.name}" of ${name ? `"${name}"` : `rule ${rule}`}`;
    return item({ kind: "test", rule, test }, `test ${rule} ${test.id}`, title, writeTest(test));
  };
  const all = [
    ...treesOf(content).map(ruleItem),
    ...[...content.tests].flatMap(([rule, tests]) => tests.map((test) => testItem(rule, test))),
    ...facts.map((fact) =>
      item({ kind: "fact", fact }, `fact ${fact.path}`, `the fact "${fact.path}"`),
    ),
    ...samples.map((sample) =>
      item({ kind: "sample", sample }, `sample ${sample.name}`, `the sample "${sample.name}"`),
    ),
    ...(zone === DEFAULT_ZONE ? [] : [item({ kind: "zone", zone }, "time zone", "the time zone")]),
    ...content.workflows.map(workflowItem),
  ];
  return new Map(all.map((each) => [each.key, each]));
}

/** Where two rules hold different forms of one node, the later rule's stands. */
export function contentOf(items: Iterable<Item>): AppContent {
  const content = emptyContent();
  const trees: RuleTree[] = [];
  for (const item of items) {
    if (item.kind === "rule") trees.push(item.tree);
    else if (item.kind === "fact") content.facts.push(item.fact);
    else if (item.kind === "sample") content.samples.push(item.sample);
    else if (item.kind === "zone") content.timeZone = item.zone;
    else if (item.kind === "workflow") content.workflows.push(item.definition);
    else content.tests.set(item.rule, [...(content.tests.get(item.rule) ?? []), item.test]);
  }
  const nodes = [...byId(trees.flatMap((tree) => tree.nodes)).values()];
  return { ...content, rules: trees.map(({ rule }) => rule), nodes };
}
