import type { Caller } from "@/lib/access/accounts/caller";
import { badInput } from "@/lib/platform/refusal";
import { changeOf, realChange, treeIn, viewAfter } from "@/lib/platform/store/changes";
import { affectedRules } from "@/lib/platform/store/commit";
import type { BookView, PublishedApp } from "@/lib/platform/store/published-app";
import { sameJson } from "@engine/json";
import type { Rule, RuleNode, RuleTree } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import { listed, quoted } from "@engine/words";
import { z } from "zod";
import { draftView } from "../core/draft-view";
import { readDrafts } from "../core/list-rules";
import type { Release } from "../core/gates";
import type { Companions } from "./companions";
import type { ExportFile } from "./export-file";
import { lostTestsInWords, undoneBy, undoneInWords } from "./undone";

export const importQuery = z.object({
  publish: z.stringbool().default(false),
  newIds: z.stringbool().default(false).describe("Add everything under new ids; overwrite nothing"),
});

export interface ImportMode {
  publish?: boolean;
  /** With `publish`: the drafts of the rules that it replaces stay, as in Ice. */
  keepDrafts?: boolean;
  newIds?: boolean;
}

/** What an import would do. The preview shows it, and the import does it. */
export interface ImportPlan {
  /** The file's published part, as a version. Its companions are there for gates to read. */
  release: Release & { companions?: Companions };
  /** By rule: what its editors will see. */
  trees: Map<number, RuleTree>;
  /** The nodes that no rule leads to, which a draft has no place for. */
  looseNodes: number[];
  /** The rules whose drafts it writes. */
  drafting: RuleTree[];
  /** Those among them whose present drafts go to the bin first. */
  setAside: number[];
  /** The versions whose changes it takes back, newest first. */
  undoes: number[];
  /** What it undoes or replaces of other people's work, in words. */
  warnings: string[];
}

export async function planImport(
  app: PublishedApp,
  caller: Caller,
  file: ExportFile,
  { publish, keepDrafts }: ImportMode,
): Promise<ImportPlan> {
  const { ruleDrafts = [], companions } = file;
  const rules = [...byId(file.rules).values()].map((rule) => placed(app, rule));
  const base = viewAfter(app, { rules, nodes: file.nodes });
  const trees = new Map(rules.map((rule) => [rule.id, treeOf(rule, base)]));
  const reached = idsOfNodes(trees);
  for (const { rule, nodes } of ruleDrafts) {
    trees.set(rule.id, treeOf(placed(app, rule), viewAfter(base, { nodes })));
  }

  const isNews = (node: RuleNode): boolean => !sameJson(node, app.findNode(node.id));
  const apart = publish ? [] : file.nodes.filter((node) => !reached.has(node.id) && isNews(node));
  // A node that comes without its rule is an edit to each rule of the app that uses it.
  for (const id of app.links.rulesUsing(apart.map((node) => node.id))) {
    if (trees.has(id)) continue;
    const { rule, view } = draftView(app, id);
    trees.set(id, treeOf(rule, viewAfter(view, { nodes: file.nodes })));
  }
  if (trees.size === 0 && apart.length > 0) {
    throw badInput(
      "The file has nodes but no rule, and no rule of this app uses them. Export the rule with its nodes.",
    );
  }

  const kept = idsOfNodes(trees);
  const offered = [...apart, ...ruleDrafts.flatMap(({ nodes }) => nodes).filter(isNews)];
  const subjects = rules.map(({ id }) => id);
  const change = realChange(app, changeOf({ rules, nodes: file.nodes }));
  const drafted = new Set(ruleDrafts.map(({ rule }) => rule.id));
  const [undone, { drafts }] = [await undoneBy(app, change, file, caller), await readDrafts(app)];
  // Only an importer's own draft gives way, and not to a file that is older than the draft may be.
  const isPrecious = (id: number): boolean => {
    const authors = drafts.get(id)?.authors;
    if (!authors) return false;
    return undone.length > 0 || authors.length === 0 || authors.some((it) => it.id !== caller.id);
  };
  // A rule that stays as it is keeps its draft: exporting and importing again must cost nothing.
  const replaced = new Set(keepDrafts ? [] : affectedRules(app, change));
  const closedDrafts = subjects.filter((id) => replaced.has(id) && !isPrecious(id));
  const drafting = [...trees.values()].filter(
    (tree) => drafted.has(tree.rule.id) || !(publish || sameJson(tree, treeIn(app, tree.rule.id))),
  );
  const setAside = drafting.filter((tree) => {
    if (!isPrecious(tree.rule.id)) return false;
    const { rule, nodes } = draftView(app, tree.rule.id);
    return !sameJson({ rule, nodes }, tree);
  });
  return {
    release: { app, caller, kind: "import", change, subjects, closedDrafts, companions },
    trees,
    drafting,
    looseNodes: [...new Set(offered.map(({ id }) => id))].filter((id) => !kept.has(id)),
    setAside: setAside.map(({ rule }) => rule.id),
    undoes: undone.map(({ version }) => version),
    warnings: [
      ...(undone.length > 0 ? [undoneInWords(undone)] : []),
      ...(setAside.length > 0 ? [setAsideInWords(setAside)] : []),
      ...(await lostTestsInWords(app.id, file)),
    ],
  };
}

function setAsideInWords(trees: readonly RuleTree[]): string {
  const names = trees.map(({ rule }) => quoted(rule.name || `rule ${rule.id}`));
  return `The import replaces unpublished changes to ${listed(names)}. A copy goes to the bin.`;
}

/** As in Ice, a rule stays where people filed it, unless it has a type: then its place matters. */
function placed(app: PublishedApp, rule: Rule): Rule {
  const present = app.findRule(rule.id);
  return present && !rule.type ? { ...rule, folder: present.folder } : rule;
}

function treeOf(rule: Rule, view: BookView): RuleTree {
  return { rule, nodes: nodesUnder([rule.root], view.findNode) };
}

function idsOfNodes(trees: Map<number, RuleTree>): Set<number> {
  return new Set([...trees.values()].flatMap(({ nodes }) => nodes.map(({ id }) => id)));
}
