import { sameJson } from "@engine/json";
import type { RuleNode } from "@engine/tree/model";
import { ABSENT, ruleKey, type Item, type Items } from "./items";
import type { Beginning } from "./lock";

/** One item on both sides. It has at least one. */
export interface Pair {
  key: string;
  local?: Item;
  server?: Item;
  /** Which side changed it since the folder began. */
  changed: "neither" | "local" | "server" | "both";
  /** For a conflict that the item's own changes do not explain. */
  because?: string;
}

export const printOf = (item: Item | undefined): string => item?.print ?? ABSENT;

export function titleOf({ local, server, key }: Pair): string {
  return (local ?? server)?.title ?? key;
}

/** In the folder's order, followed by what only the server has. */
export function pairUp(local: Items, server: Items, { base, sent }: Beginning): Pair[] {
  const pairs = [...new Set([...local.keys(), ...server.keys()])].map((key): Pair => {
    const sides = { key, local: local.get(key), server: server.get(key) };
    const [ours, theirs] = [printOf(sides.local), printOf(sides.server)];
    // What the folder sent may have been published since, which is then no change of theirs.
    const began = sent.get(key) === theirs ? theirs : (base.get(key) ?? ABSENT);
    if (ours === theirs) return { ...sides, changed: "neither" };
    if (ours === began) return { ...sides, changed: "server" };
    return { ...sides, changed: theirs === began ? "local" : "both" };
  });
  markSharedNodes(pairs);
  tieTestsToRules(pairs);
  return pairs;
}

/** The tests of a rule that only one side has come and go with it. To change one is to keep it. */
function tieTestsToRules(pairs: Pair[]): void {
  const byRule = new Map<string, Pair[]>();
  for (const pair of pairs) {
    const item = pair.local ?? pair.server;
    const key = item?.kind === "test" && ruleKey(item.rule);
    if (key) byRule.set(key, [...(byRule.get(key) ?? []), pair]);
  }
  for (const rule of pairs) {
    const tests = byRule.get(rule.key) ?? [];
    const lacking = !rule.local ? "local" : !rule.server ? "server" : undefined;
    if (!lacking || tests.some((test) => test[lacking])) continue;
    if (rule.changed === lacking && tests.some(({ changed }) => changed !== lacking))
      rule.changed = "both";
    for (const test of tests) test.changed = rule.changed;
  }
}

/** A node is one thing wherever it is used, so two rules cannot take it from different sides. */
function markSharedNodes(pairs: Pair[]): void {
  const theirs = new Map<number, { node: RuleNode; title: string }>();
  const spreading = pairs.filter(({ changed }) => changed === "server" || changed === "both");
  while (spreading.length > 0) {
    for (const pair of spreading.splice(0))
      for (const node of nodesOf(pair.server)) theirs.set(node.id, { node, title: titleOf(pair) });
    for (const pair of pairs.filter(({ changed }) => changed === "local")) {
      const clash = nodesOf(pair.local).find((it) => !sameJson(it, theirs.get(it.id)?.node ?? it));
      if (!clash) continue;
      pair.changed = "both";
      pair.because = `its node ${clash.id} is also in ${theirs.get(clash.id)?.title}, where the server has it differently`;
      spreading.push(pair);
    }
  }
}

export function nodesOf(item: Item | undefined): RuleNode[] {
  return item?.kind === "rule" ? item.tree.nodes : [];
}

/** Where the folder begins from now on, given what both sides hold. */
export function beginningAfter(
  before: Beginning,
  local: Items,
  server: Items,
  version: number,
): Beginning {
  const [base, sent] = [new Map(before.base), new Map(before.sent)];
  for (const key of new Set([...base.keys(), ...sent.keys(), ...local.keys()])) {
    const theirs = printOf(server.get(key));
    if (printOf(local.get(key)) !== theirs && sent.get(key) !== theirs) continue;
    sent.delete(key);
    if (theirs === ABSENT) base.delete(key);
    else base.set(key, theirs);
  }
  const isBehind = [...new Set([...base.keys(), ...server.keys()])].some(
    (key) => printOf(server.get(key)) !== (base.get(key) ?? ABSENT),
  );
  return { version: isBehind ? before.version : version, base, sent };
}
