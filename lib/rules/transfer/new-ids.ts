import { renumberNodes } from "@/lib/domain/rules/edit/renumber";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { readText } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import { redirectCalls } from "@engine/leaves/calls";
import type { Rule, RuleNode } from "@engine/tree/model";
import { join } from "node:path";
import { refuseIfControlled } from "../core/mode";
import type { ExportFile } from "./export-file";
import { ruleIdsIn } from "./export-rules";
import { withoutKnownLookups } from "./match-lookups";

/** Gives the first of `count` ids in a row. */
type IdSource = (app: PublishedApp, kind: "rule" | "node", count: number) => Promise<number>;

/** The ids that would be given next, for a preview. It takes none. */
export const nextIds: IdSource = async (app, kind) => {
  const counter = Number(await readText(join(app.folder, LAYOUT.counters[kind]))) || 0;
  return Math.max(counter, app.highest[kind]) + 1;
};

/**
 * The file with a new id for each rule and node in it. Links and calls follow; one that leads out
 * of the file stays as it is.
 */
export async function withNewIds(
  app: PublishedApp,
  given: ExportFile,
  take: IdSource,
): Promise<ExportFile> {
  refuseIfControlled("rules");
  const file = withoutKnownLookups(app, given);
  const { ruleDrafts = [], companions = new Map() } = file;
  const numbered = async (kind: "rule" | "node", old: number[]): Promise<Map<number, number>> => {
    // Rules of a scene run in the order of their ids, so that order is kept.
    const ids = [...new Set(old)].sort((a, b) => a - b);
    const first = await take(app, kind, ids.length);
    return new Map(ids.map((id, at) => [id, first + at]));
  };
  const allNodes = [...file.nodes, ...ruleDrafts.flatMap(({ nodes }) => nodes)];
  const nodeIds = await numbered(
    "node",
    allNodes.map(({ id }) => id),
  );
  const ruleIds = await numbered("rule", ruleIdsIn(file));

  const newRule = (rule: Rule): Rule => ({
    ...rule,
    id: ruleIds.get(rule.id) ?? rule.id,
    root: nodeIds.get(rule.root) ?? rule.root,
  });
  const newNodes = (nodes: RuleNode[]): RuleNode[] =>
    renumberNodes(nodes, nodeIds).map((node) => redirectCalls(node, ruleIds));
  return {
    ...file,
    rules: file.rules.map(newRule),
    nodes: newNodes(file.nodes),
    ruleDrafts: ruleDrafts.map(({ rule, nodes }) => ({
      rule: newRule(rule),
      nodes: newNodes(nodes),
    })),
    companions: new Map(
      [...ruleIds].flatMap(([old, id]) => (companions.has(old) ? [[id, companions.get(old)]] : [])),
    ),
  };
}
