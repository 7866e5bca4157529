import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { renumberNodes } from "@/lib/domain/rules/edit/renumber";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import { readDraft, writeDrafts } from "@/lib/platform/store/draft-files";
import { newIds } from "@/lib/platform/store/ids";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { RuleTree } from "@engine/tree/model";
import { draftView } from "../core/draft-view";
import { draftOf } from "../core/drafts";
import { refuseIfControlled } from "../core/mode";
import { auditWords, select } from "../core/selection";
import { readCompanions, writeCompanions } from "../transfer/companions";

const LONGEST_NAME = 200;

/** Copies rules as their editors see them. Each copy is a draft that shares no node. */
export async function duplicateRules(
  caller: Caller,
  appId: number,
  ids: number[],
): Promise<{ rules: number[] }> {
  refuseIfControlled("rules");
  return writeApp(appId, async (app) => {
    const originals = (await select(app, { rules: ids })).rules;
    const copies = new Map<number, RuleTree>();
    for (const { id } of originals) copies.set(id, await copyOf(app, draftView(app, id), "copy"));
    const companions = await readCompanions(appId, [...copies.keys()]);
    // A copy holds the work of the draft's authors, who must still not approve it.
    const drafts = [...copies].map(([id, copy]) => draftOf(app, copy, caller, readDraft(app, id)));
    await writeDrafts(app, drafts);
    for (const [id, { rule }] of copies)
      await writeCompanions(caller, appId, rule.id, companions.get(id));

    const rules = [...copies.values()].map(({ rule }) => rule.id);
    const summary = `Duplicated ${auditWords(originals)}`;
    const details = { rules, originals: [...copies.keys()] };
    await recordAudit(caller, { action: "rules.duplicate", app: appId, summary, details });
    return { rules };
  });
}

/** The same tree under new ids, with `remark` after its name. Call it inside `writeApp`. */
export async function copyOf(
  app: PublishedApp,
  { rule, nodes }: RuleTree,
  remark: string,
): Promise<RuleTree> {
  const first = await newIds(app, "node", nodes.length);
  const ids = new Map(nodes.map((node, at) => [node.id, first + at]));
  const suffix = ` (${remark})`;
  const name =
    ruleTitle(rule)
      .slice(0, LONGEST_NAME - suffix.length)
      .replace(/\p{Cs}$/u, "") + suffix;
  return {
    rule: { ...rule, id: await newIds(app, "rule"), name, root: ids.get(rule.root) ?? rule.root },
    nodes: renumberNodes(nodes, ids),
  };
}
