import { sameJson } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { Rule, RuleNode, RuleTree } from "@engine/tree/model";
import { byId, linksOf } from "@engine/tree/walk";
import { listed, quoted } from "@engine/words";
import { describeNode, nodeTitle } from "../describe/describe-node";
import { titleAmong } from "../describe/if-words";
import { RELATION_WORDS } from "../describe/relations";
import { describeWindow, ERROR_WORDS } from "../describe/settings";
import type { Wording } from "../describe/wording";
import { armsOf } from "../edit/if";
import { changed, type Difference } from "./difference";
import { leafDifferences } from "./leaf-differences";

type Pool = Map<number, RuleNode>;
type Settings<T> = Record<string, (it: T) => string>;

const yesOrNo = (value: unknown): string => (value ? "yes" : "no");
const orNone = (text: string | undefined): string => (text ? quoted(text) : "none");
const LOGGED = ["facts before", "steps", "facts after"];

const RULE_SETTINGS: Settings<Rule> = {
  "Rule name": (rule) => orNone(rule.name),
  Scenes: (rule) => listed(rule.scenes.map(quoted), "and", 50) || "none",
  Folder: (rule) => orNone(rule.folder),
  "Rule is switched": (rule) => (rule.enabled ? "on" : "off"),
  Type: (rule) => orNone(rule.type),
  "Rule runs": (rule) => describeWindow(rule.window),
  Logs: (rule) => listed(LOGGED.filter((_, bit) => rule.debug & (1 << bit))) || "nothing",
};

const NODE_SETTINGS: Settings<RuleNode> = {
  Name: (node) => orNone(node.name),
  Switched: (node) => (node.off ? "off" : "on"),
  "Answer is reversed": (node) => yesOrNo(node.inverse),
  Runs: (node) => describeWindow(node.window),
  "On an error": (node) => (node.onError ? ERROR_WORDS[node.onError] : "Pass the error up"),
  "Nodes run at the same time": (node) => yesOrNo(node.type === "group" && node.parallel),
};

/** What turns one version of a rule into another, in tree order. Null is a version without it. */
export function treeDifferences(
  before: RuleTree | null,
  after: RuleTree | null,
  wording: Wording = {},
): Difference[] {
  if (!after)
    return before ? [{ kind: "removed", subject: `the rule ${quoted(before.rule.name)}` }] : [];
  const [old, now] = [byId(before?.nodes ?? []), byId(after.nodes)];
  const ofRule: Difference[] = before
    ? [
        ...settingDifferences(RULE_SETTINGS, before.rule, after.rule),
        ...rootDifference(before, after, wording),
      ]
    : [{ kind: "added", subject: `the rule ${quoted(after.rule.name)}` }];
  const [oldParents, parents] = [parentsIn(old), parentsIn(now)];
  const [oldTitleOf, titleOf] = [
    titlesIn(old, oldParents, wording),
    titlesIn(now, parents, wording),
  ];
  const untold = new Set([...partsOfIfs(old, now), ...partsOfIfs(now, old)]);
  if (!before && isPlainSteps(now.get(after.rule.root))) untold.add(after.rule.root);

  const placeOf = (holder: RuleNode | undefined, title: typeof titleOf): string | undefined =>
    holder?.id === after.rule.root && isPlainSteps(holder) ? undefined : title(holder);

  const ofNodes = after.nodes.flatMap((node): Difference[] => {
    const was = old.get(node.id);
    const parent = placeOf(parents.get(node.id), titleOf);
    if (!was) {
      const subject = fullTitle(now, node, wording);
      return untold.has(node.id) ? [] : [{ kind: "added", node: node.id, subject, within: parent }];
    }
    const hasParts = node.type === "group" || node.leaf === LEAF.table;
    const within = hasParts ? titleOf(node) : node.name || parent;
    return nodeDifferences(was, node, { old, now, wording }).map((it) => ({
      ...it,
      node: node.id,
      within,
    }));
  });
  const removed = [...old.values()]
    .filter((node) => !now.has(node.id) && !untold.has(node.id))
    .map((node): Difference => ({
      kind: "removed",
      node: node.id,
      subject: fullTitle(old, node, wording),
      within: placeOf(oldParents.get(node.id), oldTitleOf),
    }));
  return [...ofRule, ...ofNodes, ...removed];
}

/** What every new rule starts as, which is not worth a word. */
function isPlainSteps(node: RuleNode | undefined): boolean {
  return node?.type === "group" && node.relation === "all" && !node.name && !node.each;
}

interface Context {
  old: Pool;
  now: Pool;
  wording: Wording;
}

function nodeDifferences(before: RuleNode, after: RuleNode, context: Context): Difference[] {
  if (sameJson(before, after)) return [];
  const { wording } = context;
  const sameClass = before.type === "leaf" && after.type === "leaf" && before.leaf === after.leaf;
  const body = sameClass
    ? [...changed("Kind", before.kind, after.kind), ...leafDifferences(before, after, wording)]
    : changed("Node", describeNode(before, wording), describeNode(after, wording));
  return [
    ...body,
    ...loopDifferences(before, after),
    ...settingDifferences(NODE_SETTINGS, before, after),
    ...linkDifferences(before, after, context),
  ];
}

/** The sentence of a For each does not say how its nodes run. */
function loopDifferences(before: RuleNode, after: RuleNode): Difference[] {
  if (before.type !== "group" || after.type !== "group" || !before.each || !after.each) return [];
  const [old, now] = [RELATION_WORDS[before.relation], RELATION_WORDS[after.relation]];
  return changed("For one item", old.label, now.label);
}

/** Only the nodes that both versions have: the others are told as added or removed. */
function linkDifferences(
  before: RuleNode,
  after: RuleNode,
  { old, now, wording }: Context,
): Difference[] {
  const kept = (ids: (number | undefined)[]): number[] =>
    ids.filter((id): id is number => id !== undefined && old.has(id) && now.has(id));
  const differ = (subject: string, from: number[], to: number[]): Difference[] => {
    if (sameJson(from, to)) return [];
    const names = (ids: number[]): string =>
      listed(
        ids
          .flatMap((id) => now.get(id) ?? [])
          .map((node) => quoted(titleAmong(now, node, wording))),
      ) || "none";
    return [{ kind: "changed", subject, before: names(from), after: names(to) }];
  };
  const childrenOf = (node: RuleNode): number[] => kept(node.type === "group" ? node.children : []);
  return [
    ...differ("Nodes", childrenOf(before), childrenOf(after)),
    ...differ("Only if", kept([before.guard]), kept([after.guard])),
  ];
}

/** A new top node is told as added; here the top has moved to a node that was there before. */
function rootDifference(before: RuleTree, after: RuleTree, wording: Wording): Difference[] {
  const [from, to] = [before.rule.root, after.rule.root].map((id) =>
    before.nodes.find((node) => node.id === id),
  );
  if (!from || !to || from === to) return [];
  return [
    {
      kind: "changed",
      subject: "Starts at",
      before: nodeTitle(from, wording),
      after: nodeTitle(to, wording),
    },
  ];
}

function settingDifferences<T>(settings: Settings<T>, before: T, after: T): Difference[] {
  return Object.entries(settings).flatMap(([subject, read]) =>
    changed(subject, read(before), read(after)),
  );
}

/** What each node is called as the place of a change. An arm goes by the If that it belongs to. */
function titlesIn(
  pool: Pool,
  parents: Pool,
  wording: Wording,
): (node: RuleNode | undefined) => string | undefined {
  return (node) => {
    const holder = node && parents.get(node.id);
    const arms = armsOf({ nodes: pool }, holder);
    if (!holder || !arms || holder.guard === node.id)
      return node && titleAmong(pool, node, wording);
    return titleAmong(pool, holder, wording) + (node === arms.otherwise ? ", Otherwise" : "");
  };
}

/** The parts that only one version has, of an If that only it has: the If's own line tells them. */
function partsOfIfs(pool: Pool, other: Pool): number[] {
  return [...pool.values()].flatMap((node) => {
    const arms = other.has(node.id) ? undefined : armsOf({ nodes: pool }, node);
    if (!arms) return [];
    const test = pool.get(arms.condition);
    const isTold = test?.type === "leaf" && !test.name && !node.name;
    return [arms.then.id, arms.otherwise.id, ...(isTold ? [test.id] : [])];
  });
}

function fullTitle(pool: Pool, node: RuleNode, wording: Wording): string {
  const sentence = node.name ? describeNode(node, wording) : titleAmong(pool, node, wording);
  return node.name ? `${quoted(node.name)} (${sentence})` : quoted(sentence);
}

function parentsIn(pool: Pool): Pool {
  return new Map(
    [...pool.values()].flatMap((node) => linksOf(node).map((link) => [link, node] as const)),
  );
}
