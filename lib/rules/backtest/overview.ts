import { openApp } from "@/lib/platform/store/open-app";
import { reachedBy } from "@engine/tree/check";
import { draftView, revisionOf } from "../core/draft-view";
import { countLogged } from "../decisions/logged-cases";
import { listFiles, type BacktestFile } from "./files";
import { obstacleTo } from "./plan";
import { latestBacktest, type Backtest } from "./records";

export interface BacktestOverview {
  /** The draft that `latest` was looked up for. */
  revision: string;
  hasDraft: boolean;
  /** When the rule, or one that it calls, was last published. */
  publishedAt: number;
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
  revision?: string,
): Promise<BacktestOverview> {
  const app = await openApp(appId);
  const draft = draftView(app, rule);
  const wanted = revision ?? revisionOf(draft);
  const { rules } = reachedBy(draft.rule, draft.view.findNode, draft.view.findRule);
  return {
    revision: wanted,
    hasDraft: draft.draft !== undefined,
    publishedAt: Math.max(...rules.map(({ id }) => app.updatedAt.get(id) ?? 0)),
    obstacle: obstacleTo(app, rule),
    logged: await countLogged(appId, rule),
    files: await listFiles(appId),
    latest: await latestBacktest(appId, rule, wanted),
  };
}
