import { outlineOf, type LookupOutline } from "@/lib/domain/rules/lookups/outline";
import { holds, lookupsUsedBy } from "@/lib/domain/rules/lookups/uses";
import { Refusal } from "@/lib/platform/refusal";
import { viewAfter } from "@/lib/platform/store/changes";
import { ownDraftsNow, readDraft } from "@/lib/platform/store/draft-files";
import { fingerprint } from "@/lib/platform/store/draft-format";
import type { BookView, PublishedApp } from "@/lib/platform/store/published-app";
import { isLookup, lookupKeyOf } from "@engine/lookups/names";
import type { BookChange, RuleBook, RuleTree } from "@engine/tree/model";
import { draftView, revisionOf, type DraftView } from "./draft-view";

/** The published constants and lists by key, as they are after a change if one is given. */
export function lookupsOf(
  app: PublishedApp,
  change: Partial<BookChange> = {},
): Map<string, LookupOutline> {
  const view = viewAfter(app, change);
  const ids = [...app.links.lookups, ...(change.rules ?? []).map(({ id }) => id)];
  return new Map(ids.flatMap((id) => outlineIn(view, id) ?? []).map((it) => [it.key, it]));
}

export function outlineIn(view: BookView, id: number): LookupOutline | undefined {
  const rule = view.findRule(id);
  return rule && outlineOf(rule, view.findNode(rule.root));
}

/** The constants and lists that have a draft, as their editors see them. */
export function draftedLookups(app: PublishedApp): DraftView[] {
  return ownDraftsNow(app).flatMap((id) => {
    try {
      return isLookup(readDraft(app, id)?.rule) ? draftView(app, id) : [];
    } catch (error) {
      // The list of rules reports a corrupt draft, which must not hold up the others.
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
}

/** The published rules that read any of these constants and lists. */
export function rulesReading(app: PublishedApp, keys: Iterable<string | undefined>): Set<number> {
  const wanted = new Set([...keys].filter((key) => key !== undefined));
  if (wanted.size === 0) return new Set();
  const readers = [...app.nodes.values()].filter((node) =>
    lookupsUsedBy(node).some(({ key }) => wanted.has(key)),
  );
  return app.links.rulesUsing(readers.map(({ id }) => id));
}

/** The keys of the published constants and lists among some rules. */
export function keysAmong(app: PublishedApp, rules: Iterable<number>): string[] {
  return [...rules].flatMap((id) => lookupKeyOf(app.findRule(id)) ?? []);
}

/** A rule's draft with all that goes live with it. */
export interface WholeDraft extends RuleBook {
  /** The drafts of the constants and lists that it cannot run without. */
  brings: RuleTree[];
  /** Changes with the rule's draft, and with those. */
  revision: string;
}

/**
 * Try, tests, back-tests and publishing all see a draft this way. A list that the rule can do with
 * as it is published keeps its draft, so that next month's prices never go live by the way.
 */
export function wholeDraft(app: PublishedApp, id: number): WholeDraft {
  const { rule, nodes } = draftView(app, id);
  const used = nodes.flatMap(lookupsUsedBy);
  const published = used.length > 0 ? lookupsOf(app) : undefined;
  const lacking = new Set(
    used.filter((it) => !holds(published?.get(it.key), it)).map((it) => it.key),
  );
  const brings = (lacking.size > 0 ? draftedLookups(app) : [])
    .filter((tree) => lacking.has(lookupKeyOf(tree.rule) ?? ""))
    .map((tree) => ({ rule: tree.rule, nodes: tree.nodes }));
  const trees = [{ rule, nodes }, ...brings];
  return {
    rules: trees.map((tree) => tree.rule),
    nodes: trees.flatMap((tree) => tree.nodes),
    brings,
    get revision() {
      return brings.length === 0 ? revisionOf({ rule, nodes }) : fingerprint(trees.map(revisionOf));
    },
  };
}
