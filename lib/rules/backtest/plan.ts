import type { Fact } from "@/lib/domain/rules/facts/fact";
import { gatherFields, inputsOf, type FactInput } from "@/lib/domain/rules/facts/rule-facts";
import { keysUsedBy } from "@/lib/domain/rules/lookups/uses";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { treeIn, viewAfter } from "@/lib/platform/store/changes";
import { openApp } from "@/lib/platform/store/open-app";
import type { BookView, PublishedApp } from "@/lib/platform/store/published-app";
import { scriptSettings } from "@/lib/platform/workers/settings";
import { ownCodeOf } from "@engine/decisions/own-code";
import { callsAnyRule } from "@engine/leaves/calls";
import { isLookup, lookupKeyOf } from "@engine/lookups/names";
import { reachedBy } from "@engine/tree/check";
import type { Rule, RuleBook } from "@engine/tree/model";
import type { EngineOptions } from "@engine/tree/options";
import { byId } from "@engine/tree/walk";
import { listed } from "@engine/words";
import { draftView } from "../core/draft-view";
import { readFactList } from "../core/fact-list";
import { wholeDraft } from "../core/lookups";

/** All that a back-test needs but its cases. It is kept, so that they can be explained later. */
export interface BacktestPlan {
  format: 1;
  rule: number;
  /** Of the draft. */
  revision: string;
  /** The published version that it is compared with. */
  version: number;
  /** Null for a rule that was never published. */
  before: RuleBook | null;
  after: RuleBook;
  options: Pick<EngineOptions, "app" | "scripts">;
  facts: Fact[];
  /** The facts that either version needs to be given. */
  inputs: FactInput[];
  /** The clock, for cases that bring none. */
  ts: number;
  notices: string[];
}

/** Why a rule cannot be back-tested, if it cannot. */
export function obstacleTo(app: PublishedApp, id: number): string | undefined {
  const { rule, view } = draftView(app, id);
  if (isLookup(rule))
    return "A constant or a list is back-tested in a rule that uses it. Name that rule.";
  const published = app.findRule(id);
  const inDraft = ownCodeOf(rule, view.findNode, view.findRule);
  const inPublished = published ? ownCodeOf(published, app.findNode, app.findRule) : [];
  const names = [...new Set([...inDraft, ...inPublished])];
  if (names.length === 0) return undefined;
  const user = inDraft.length > 0 ? "it uses" : "its published version uses";
  return (
    `This rule cannot be back-tested, because ${user} your application's own leaves or ` +
    `functions (${listed(names)}), and only the application can run those. ` +
    "Move the rest into a rule of its own to back-test that."
  );
}

/** With `lookup`, it tries the draft of that constant or list in the published rule. */
export async function planBacktest(
  appId: number,
  id: number,
  { ts = Date.now(), lookup }: { ts?: number; lookup?: number } = {},
): Promise<BacktestPlan> {
  const [app, { facts }] = await Promise.all([openApp(appId), readFactList(appId)]);
  const obstacle = obstacleTo(app, id);
  if (obstacle) throw new Refusal(422, "own_leaves", obstacle);
  const draft = wholeDraft(app, lookup ?? id);
  const view = viewAfter(app, draft);
  const rule = view.findRule(id);
  if (!rule) throw notFound(`Rule ${id}`);
  const published = app.findRule(id);
  const lookups = [...app.links.lookups, ...draft.rules.map((it) => it.id)];
  const before = published ? withLookups(bookOf(published, app, app), app, lookups) : null;
  const after = withLookups(bookOf(rule, view, app), view, lookups);
  const inputs = [after, before].flatMap((book) =>
    gatherFields(inputsOf(book?.nodes ?? []), facts),
  );
  return {
    format: 1,
    rule: id,
    revision: draft.revision,
    version: app.version,
    before,
    after,
    options: { app: appId, scripts: scriptSettings().limits },
    facts,
    inputs: inputs.filter(({ path }, at) => inputs.findIndex((it) => it.path === path) === at),
    ts,
    notices: noticesOf(published),
  };
}

function noticesOf(published: Rule | undefined): string[] {
  if (!published)
    return ["The rule has never been published, so it is compared with no rule at all."];
  return published.enabled ? [] : ["The rule is switched off. Both versions ran as if it were on."];
}

/** The book with those among some constants and lists that it reads, as a view has them. */
function withLookups(book: RuleBook, view: BookView, among: number[]): RuleBook {
  const keys = keysUsedBy(book.nodes);
  const trees = among
    .flatMap((id) => treeIn(view, id) ?? [])
    .filter(({ rule }) => keys.has(lookupKeyOf(rule) ?? ""));
  return {
    rules: [...byId([...book.rules, ...trees.map(({ rule }) => rule)]).values()],
    nodes: [...byId([...book.nodes, ...trees.flatMap(({ nodes }) => nodes)]).values()],
  };
}

/** The rule, switched on, with all that it may call. */
function bookOf(rule: Rule, view: BookView, app: PublishedApp): RuleBook {
  const book = reachedBy({ ...rule, enabled: true }, view.findNode, view.findRule);
  if (!book.nodes.some(callsAnyRule)) return book;
  const withAll = <T extends { id: number }>(own: T[], all: Iterable<T>): T[] => [
    ...byId([...all, ...own]).values(),
  ];
  return {
    rules: withAll(book.rules, app.rules.values()),
    nodes: withAll(book.nodes, app.nodes.values()),
  };
}
