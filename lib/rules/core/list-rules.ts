import { Refusal } from "@/lib/platform/refusal";
import { draftedRules, readDraft } from "@/lib/platform/store/draft-files";
import type { Draft } from "@/lib/platform/store/draft-format";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { isLookup } from "@engine/lookups/names";
import type { Rule } from "@engine/tree/model";
import { z } from "zod";
import { listDirectories, withFoldersOf } from "./directories";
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
  folders: z.array(z.string()).describe("Every folder, the empty ones too"),
  version: z.number(),
  unreadable: z.array(z.object({ file: z.string(), reason: z.string() })).describe("Corrupt files"),
});
export type RuleList = z.infer<typeof ruleList>;

/** Every rule as its editors see it, drafts included, by id. */
export async function listRules(appId: number): Promise<RuleList> {
  const list = await listOf(await openApp(appId));
  return { ...list, rules: list.rules.filter((rule) => !isLookup(rule)) };
}

/** The same, with the rules that hold constants and look-up lists. */
export async function listOf(app: PublishedApp): Promise<RuleList> {
  const directories = await listDirectories(app);
  const { drafts, unreadable } = await readDrafts(app);
  const rules = new Map<number, RuleSummary>();
  for (const rule of app.rules.values()) rules.set(rule.id, summaryOf(app, rule));
  for (const [id, draft] of drafts) rules.set(id, summaryOf(app, draftedRule(app, draft), draft));
  return {
    rules: [...rules.values()].sort((a, b) => a.id - b.id),
    folders: withFoldersOf(rules.values(), directories),
    version: app.version,
    unreadable: [...app.unreadable, ...unreadable],
  };
}

/** The drafts that hold a change, by rule. One that is corrupt does not hide the others. */
export async function readDrafts(
  app: PublishedApp,
): Promise<{ drafts: Map<number, Draft>; unreadable: RuleList["unreadable"] }> {
  const drafts = new Map<number, Draft>();
  const unreadable: RuleList["unreadable"] = [];
  for (const id of await draftedRules(app)) {
    try {
      const draft = readDraft(app, id);
      if (draft && differsFromPublished(app, draft)) drafts.set(id, draft);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      unreadable.push({ file: `the draft of rule ${id}`, reason: error.message });
    }
  }
  return { drafts, unreadable };
}

function summaryOf(app: PublishedApp, rule: Rule, draft?: Draft): RuleSummary {
  const { id, name, scenes, type } = rule;
  const published = app.findRule(id);
  // An imported draft may switch a rule, but a rule that runs must never be listed as off.
  const { folder, enabled } = published ?? rule;
  return {
    id,
    name,
    scenes,
    folder,
    enabled,
    hasDraft: draft !== undefined,
    published: published !== undefined,
    type,
    updatedAt: draft?.updatedAt ?? app.updatedAt.get(id),
  };
}
