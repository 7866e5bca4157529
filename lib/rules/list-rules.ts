import type { Rule } from "@engine/tree/model";
import { z } from "zod";
import { Refusal } from "../refusal";
import { draftedRules, readDraft } from "../store/draft-files";
import { openApp } from "../store/open-app";
import { differsFromPublished, draftedRule } from "./draft-view";

export const ruleSummary = z.object({
  id: z.number(),
  name: z.string(),
  scenes: z.array(z.string()),
  folder: z.string().describe("Folder names joined by /; empty at the top"),
  enabled: z.boolean(),
  hasDraft: z.boolean(),
  published: z.boolean().describe("False until the rule is first published"),
  type: z.string().optional(),
  updatedAt: z.number().optional(),
});
export type RuleSummary = z.infer<typeof ruleSummary>;

export const ruleList = z.object({
  rules: z.array(ruleSummary),
  version: z.number(),
  unreadable: z.array(z.object({ file: z.string(), reason: z.string() })).describe("Corrupt files"),
});
export type RuleList = z.infer<typeof ruleList>;

/** Every rule as its editors see it, drafts included, by id. */
export async function listRules(appId: number): Promise<RuleList> {
  const app = await openApp(appId);
  const drafted = await draftedRules(app);
  const summary = (rule: Rule, hasDraft: boolean, updatedAt?: number): RuleSummary => {
    const { id, name, scenes, folder, enabled, type } = rule;
    return {
      id,
      name,
      scenes,
      folder,
      enabled,
      hasDraft,
      published: app.rules.has(id),
      type,
      updatedAt,
    };
  };
  const rules = new Map<number, RuleSummary>();
  const unreadable = [...app.unreadable];
  for (const rule of app.rules.values())
    rules.set(rule.id, summary(rule, false, app.updatedAt.get(rule.id)));
  for (const id of drafted) {
    try {
      const draft = readDraft(app, id);
      if (!draft || !differsFromPublished(app, draft)) continue;
      rules.set(id, summary(draftedRule(app, draft), true, draft.updatedAt));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      unreadable.push({ file: `the draft of rule ${id}`, reason: error.message });
    }
  }
  return {
    rules: [...rules.values()].sort((a, b) => a.id - b.id),
    version: app.version,
    unreadable,
  };
}
