import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { keysUsedBy } from "@/lib/domain/rules/lookups/uses";
import { isWithin, lineOf } from "@/lib/domain/rules/organise/folder-path";
import type { Selection } from "@/lib/domain/rules/organise/selection";
import { treeIn } from "@/lib/platform/store/changes";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { sameJson, type JsonObject } from "@engine/json";
import { rulesCalledBy } from "@engine/leaves/calls";
import { isLookup, lookupKeyOf } from "@engine/lookups/names";
import type { RuleTree } from "@engine/tree/model";
import { byId, nodesUnder } from "@engine/tree/walk";
import { z } from "zod";
import { draftView } from "../core/draft-view";
import { listOf, type RuleSummary } from "../core/list-rules";
import { select, selection } from "../core/selection";
import { readCompanions } from "./companions";
import { writeExportFile, type ExportFile } from "./export-file";

/** With neither rules nor folders, the whole app. */
export const exportRequest = selection.extend({
  drafts: z.boolean().optional().describe("Also what is not published yet"),
  called: z.boolean().optional().describe("Also the rules that these call"),
});
export type ExportRequest = z.infer<typeof exportRequest>;

export async function exportRules(
  caller: Caller,
  appId: number,
  wanted: ExportRequest = {},
): Promise<JsonObject> {
  const { file, version, inWords } = await gather(await openApp(appId), wanted);
  const summary = `Exported ${inWords}${wanted.drafts ? ", with drafts" : ""}`;
  const details = { rules: ruleIdsIn(file) };
  await recordAudit(caller, { action: "rules.export", app: appId, summary, details });
  return writeExportFile(file, version);
}

export function ruleIdsIn({ rules, ruleDrafts = [] }: ExportFile): number[] {
  return [...new Set([...rules, ...ruleDrafts.map(({ rule }) => rule)].map(({ id }) => id))];
}

export async function gather(
  app: PublishedApp,
  wanted: ExportRequest,
): Promise<{ file: ExportFile; version: number; inWords: string }> {
  const list = await listOf(app);
  const { rules, folders, inWords } = isWholeApp(wanted)
    ? { rules: list.rules, folders: [""], inWords: "the whole app" }
    : await select(app, wanted);
  const { published, drafts } = treesOf(app, rules, byId(list.rules), wanted);
  const used = new Set([...published, ...drafts].flatMap(({ rule }) => lineOf(rule.folder)));
  const file = {
    app: app.id,
    rules: published.map(({ rule }) => rule),
    nodes: nodesUnder(
      published.map(({ rule }) => rule.root),
      app.findNode,
    ),
    ruleDrafts: drafts,
    folders: list.folders.filter(
      (path) => !used.has(path) && folders.some((folder) => isWithin(path, folder)),
    ),
  };
  const { version } = app;
  const companions = await readCompanions(app.id, ruleIdsIn(file));
  return { file: { ...file, companions }, version, inWords };
}

function isWholeApp({ rules, folders }: Selection): boolean {
  return (rules === undefined && folders === undefined) || (folders?.includes("") ?? false);
}

function treesOf(
  app: PublishedApp,
  selected: readonly RuleSummary[],
  all: ReadonlyMap<number, RuleSummary>,
  wanted: ExportRequest,
): { published: RuleTree[]; drafts: RuleTree[] } {
  const [published, drafts]: [RuleTree[], RuleTree[]] = [[], []];
  const ids = new Set(selected.map(({ id }) => id));
  const lookups = [...all.values()].filter(isLookup);
  for (const id of ids) {
    const live = treeIn(app, id);
    const edited = wanted.drafts && all.get(id)?.hasDraft ? draftView(app, id) : undefined;
    if (live) published.push(live);
    if (edited) {
      // Not only what it changed: it may link a node that no exported rule has published.
      const exported = byId(live?.nodes ?? []);
      const nodes = edited.nodes.filter((node) => !sameJson(node, exported.get(node.id)));
      drafts.push({ rule: edited.rule, nodes });
    }
    const reached = [...(live?.nodes ?? []), ...(edited?.nodes ?? [])];
    for (const called of wanted.called ? reached.flatMap(rulesCalledBy) : []) ids.add(called);
    // A rule cannot run without its constants and lists, so those always go with it.
    const keys = keysUsedBy(reached);
    for (const lookup of lookups) if (keys.has(lookupKeyOf(lookup) ?? "")) ids.add(lookup.id);
  }
  return { published, drafts };
}
