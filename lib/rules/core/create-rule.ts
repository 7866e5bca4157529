import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { renumberNodes } from "@/lib/domain/rules/edit/renumber";
import { writeDrafts } from "@/lib/platform/store/draft-files";
import { checkFolder } from "@/lib/platform/store/folder-names";
import { newIds } from "@/lib/platform/store/ids";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { isLookup } from "@engine/lookups/names";
import type { GroupNode, Rule, RuleNode } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import { asStored, draftOf } from "./drafts";
import { refuseIfControlled } from "./mode";

export interface NewRule {
  name: string;
  scenes?: string[];
  folder?: string;
  type?: string;
  /** The tree to start from, root first. Its ids only link its nodes; all get new ones. */
  nodes?: RuleNode[];
}

const EMPTY_TREE: GroupNode = { id: 1, type: "group", relation: "all", children: [] };

/** Makes a rule as a draft. Nothing reaches clients until it is published. */
export async function createRule(caller: Caller, appId: number, given: NewRule): Promise<Rule> {
  refuseIfControlled("rules");
  return writeApp(appId, (app) => addRule(caller, app, given));
}

/** The same, inside `writeApp`. */
export async function addRule(caller: Caller, app: PublishedApp, given: NewRule): Promise<Rule> {
  const folder = checkFolder(given.folder ?? "");
  const [top = EMPTY_TREE, ...rest] = given.nodes ?? [];
  const pool = byId([...rest, top]);
  const tree = nodesUnder([top.id], (id) => pool.get(id));
  const root = await newIds(app, "node", tree.length);
  const nodes = renumberNodes(tree, new Map(tree.map((node, index) => [node.id, root + index])));
  const rule: Rule = {
    id: await newIds(app, "rule"),
    name: given.name,
    root,
    scenes: [...new Set(given.scenes)],
    folder,
    enabled: !isLookup(given),
    type: given.type || undefined,
    debug: 0,
  };
  await writeDrafts(app, [draftOf(app, { rule, nodes: nodes.map(asStored) }, caller)]);
  const [summary, details] = [`Created "${rule.name}"`, { rules: [rule.id] }];
  await recordAudit(caller, { action: "rules.create", app: app.id, summary, details });
  return rule;
}
