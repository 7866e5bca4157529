import { writeDrafts } from "@/lib/platform/store/draft-files";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import type { Rule } from "@engine/tree/model";
import { draftedRule } from "../core/draft-view";
import { readDrafts } from "../core/list-rules";

/** By rule: its new folder or switch. These take effect at once, unlike what a draft holds. */
export type Filing = ReadonlyMap<number, Partial<Pick<Rule, "folder" | "enabled">>>;

export function refilePublished(app: PublishedApp, filing: Filing): Rule[] {
  return [...filing].flatMap(([id, change]) => {
    const rule = app.findRule(id);
    return rule ? [{ ...rule, ...change }] : [];
  });
}

/** Most drafts follow their published rule; these have none, or were imported with their own. */
export async function refileDrafts(app: PublishedApp, filing: Filing): Promise<void> {
  const { drafts } = await readDrafts(app);
  const behind = [...drafts].flatMap(([id, draft]) => {
    const now = draftedRule(app, draft);
    const rule = { ...now, ...filing.get(id) };
    const isSame = rule.folder === now.folder && rule.enabled === now.enabled;
    return isSame ? [] : [{ ...draft, rule, startedFrom: app.findRule(id) }];
  });
  if (behind.length > 0) await writeDrafts(app, behind);
}
