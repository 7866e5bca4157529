"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import type { ReadingOptions } from "@/lib/rules/backtest/cases/reading";
import type { BacktestOverview } from "@/lib/rules/backtest/overview";
import type { Backtest } from "@/lib/rules/backtest/records";
import { useState } from "react";
import type { SWRResponse } from "swr";

const POLL_MS = 400;

export interface BacktestProps {
  app: number;
  rule: number;
  /** The draft that the result should be of; the present one by default. */
  revision?: string;
  /** Tries the draft of this constant or list in the published rule. */
  lookup?: number;
}

export interface BacktestSession {
  overview: SWRResponse<BacktestOverview>;
  /** The one that was started here, or else the latest. It follows its progress. */
  backtest: Backtest | undefined;
  start: (request: ReadingOptions & { file?: number }) => Promise<void>;
  cancel: () => Promise<void>;
}

// It is also asked before the first answer, and a 0 then would never start the polling.
const whileRunning = (backtest?: Backtest): number =>
  !backtest || backtest.status === "running" ? POLL_MS : 0;

export function useBacktest({ app, rule, revision, lookup }: BacktestProps): BacktestSession {
  const url = `/api/apps/${app}/rules/${rule}/backtests`;
  const query = new URLSearchParams({
    ...(revision && { revision }),
    ...(lookup && { lookup: String(lookup) }),
  });
  const overview = useApi<BacktestOverview>(query.size > 0 ? `${url}?${query}` : url);
  const [started, setStarted] = useState<Backtest>();
  const known = started ?? overview.data?.latest ?? undefined;
  const ownUrl = `/api/apps/${app}/backtests/${known?.id}`;
  const followed = useApi<Backtest>(known?.status === "running" ? ownUrl : null, {
    refreshInterval: whileRunning,
    onSuccess: ({ status }) => status !== "running" && void overview.mutate(),
  });
  return {
    overview,
    backtest: followed.data ?? known,
    start: async (request) => setStarted(await api.post<Backtest>(url, { ...request, lookup })),
    cancel: async () => setStarted(await api.delete<Backtest>(ownUrl)),
  };
}

/** Why a result may no longer tell what publishing would do. */
export function outdatedBy(backtest: Backtest, overview: BacktestOverview): string | undefined {
  if (backtest.revision !== overview.revision) return "The draft has changed since this back-test.";
  const isOvertaken = overview.publishedAt > backtest.startedAt;
  return isOvertaken ? "The published version has changed since this back-test." : undefined;
}
