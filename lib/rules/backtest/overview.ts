import { keysUsedBy } from "@/lib/domain/rules/lookups/uses";
import { openApp } from "@/lib/platform/store/open-app";
import { lookupKeyOf } from "@engine/lookups/names";
import { reachedBy } from "@engine/tree/check";
import { draftView, revisionOf } from "../core/draft-view";
import { lookupsOf, rulesReading, wholeDraft } from "../core/lookups";
import type { RuleName } from "../core/rule-document";
import { countLogged } from "../decisions/logged-cases";
import { listFiles, type BacktestFile } from "./files";
import { obstacleTo } from "./plan";
import { latestBacktest, type Backtest } from "./records";

export interface BacktestOverview {
  /** The draft that `latest` was looked up for. */
  revision: string;
  hasDraft: boolean;
  /** When the rule, or what it calls or reads, was last published. */
  publishedAt: number;
  /** For a constant or a list: the published rules in which its draft can be back-tested. */
  readers?: RuleName[];
  /** Why the rule cannot be back-tested. */
  obstacle?: string;
  /** How many of the rule's decisions the log holds. */
  logged: number;
  files: BacktestFile[];
  latest: Backtest | null;
}

/** What a rule can be back-tested on, and the latest result for its draft or for `revision`. */
export async function backtestOverview(
  appId: number,
  rule: number,
  { revision, lookup }: { revision?: string; lookup?: number } = {},
): Promise<BacktestOverview> {
  const app = await openApp(appId);
  const draft = draftView(app, lookup ?? rule);
  const isPresent = revision === undefined || revision === revisionOf(draft);
  const wanted = isPresent ? wholeDraft(app, lookup ?? rule).revision : revision;
  const { findNode, findRule } = draft.view;
  const { rules, nodes } = reachedBy(findRule(rule) ?? draft.rule, findNode, findRule);
  const keys = keysUsedBy(nodes);
  const read = [...lookupsOf(app).values()].filter(({ key }) => keys.has(key));
  const key = lookup === undefined ? lookupKeyOf(draft.rule) : undefined;
  const readers = [...rulesReading(app, [key])].sort((a, b) => a - b);
  return {
    revision: wanted,
    hasDraft: draft.draft !== undefined,
    publishedAt: Math.max(...[...rules, ...read].map(({ id }) => app.updatedAt.get(id) ?? 0)),
    readers:
      key === undefined
        ? undefined
        : readers.map((id) => ({ id, name: app.findRule(id)?.name ?? "" })),
    obstacle: obstacleTo(app, rule),
    logged: await countLogged(appId, rule),
    files: await listFiles(appId),
    latest: await latestBacktest(appId, rule, wanted),
  };
}
