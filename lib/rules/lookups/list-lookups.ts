import type { LookupOutline } from "@/lib/domain/rules/lookups/outline";
import { keysUsedBy } from "@/lib/domain/rules/lookups/uses";
import { openApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { differsFromPublished, draftView } from "../core/draft-view";
import { readDrafts } from "../core/list-rules";
import { draftedLookups, lookupsOf, outlineIn, rulesReading } from "../core/lookups";
import type { RuleName } from "../core/rule-document";

/** A constant or a list as its editors see it, drafts included. */
export interface LookupSummary extends LookupOutline {
  /** What is live; absent until it is first published. */
  live?: LookupOutline["shape"];
  hasDraft: boolean;
}

export interface LookupUser extends RuleName {
  /** Only the rule's draft reads it. */
  inDraftOnly: boolean;
}

export interface LookupList {
  lookups: LookupSummary[];
}

export interface LookupUsers {
  /** By the id of the constant or list. */
  users: Record<number, LookupUser[]>;
}

export async function listLookups(appId: number): Promise<LookupList> {
  return { lookups: summariesOf(await openApp(appId)) };
}

export function summariesOf(app: PublishedApp): LookupSummary[] {
  const all = new Map<number, LookupSummary>();
  for (const it of lookupsOf(app).values())
    all.set(it.id, { ...it, live: it.shape, hasDraft: false });
  for (const { rule, view, draft } of draftedLookups(app)) {
    const edited = outlineIn(view, rule.id);
    if (!edited || !draft || !differsFromPublished(app, draft)) continue;
    all.set(rule.id, { ...edited, live: all.get(rule.id)?.live, hasDraft: true });
  }
  return [...all.values()].sort((a, b) => a.name.localeCompare(b.name));
}

export async function listLookupUsers(appId: number): Promise<LookupUsers> {
  const app = await openApp(appId);
  const drafts = [...(await readDrafts(app)).drafts.keys()].map((id) => {
    const { rule, nodes } = draftView(app, id);
    return { rule, keys: keysUsedBy(nodes) };
  });
  const usersOf = (key: string): LookupUser[] => {
    const live = rulesReading(app, [key]);
    const drafted = drafts.filter(({ rule, keys }) => keys.has(key) && !live.has(rule.id));
    return [
      ...[...live].flatMap((id) => app.findRule(id) ?? []),
      ...drafted.map(({ rule }) => rule),
    ]
      .map(({ id, name }) => ({ id, name, inDraftOnly: !live.has(id) }))
      .sort((a, b) => a.id - b.id);
  };
  return { users: Object.fromEntries(summariesOf(app).map(({ id, key }) => [id, usersOf(key)])) };
}
