"use client";
import type { ApiError } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import type { ClientBuild } from "@/lib/domain/rules/clients/builds";
import type { ClientList } from "@/lib/rules/clients/dashboard";
import type { FaultyRule } from "@/lib/rules/clients/live-faults";
import type { SWRResponse } from "swr";

/** How often what is on screen about clients is read again. */
export const LIVE_MS = 1500;
export const SETTLED_MS = 5000;

/** An app's clients, kept up to date. Null reads nothing. */
export function useClients(
  app: number | null,
  everyMs = LIVE_MS,
): SWRResponse<ClientList, ApiError> {
  return useApi<ClientList>(app === null ? null : `/api/apps/${app}/clients`, {
    refreshInterval: everyMs,
    onErrorRetry: (_error, _key, _config, retry) => setTimeout(retry, 2 * everyMs),
  });
}

const NONE: never[] = [];

/** The builds that every change is checked against, online or not. */
export function useKnownBuilds(app: number): readonly ClientBuild[] {
  const options = { dedupingInterval: 2000, refreshInterval: SETTLED_MS };
  const url = `/api/apps/${app}/clients/known`;
  return useApi<{ builds: ClientBuild[] }>(url, options).data?.builds ?? NONE;
}

/** Each row of a list needs these, so one part of the page `asks` and the others only listen. */
export function useFaultyRules(app: number, asks = true): readonly FaultyRule[] {
  const options = asks
    ? { refreshInterval: SETTLED_MS }
    : { revalidateOnMount: false, revalidateOnFocus: false, revalidateOnReconnect: false };
  const url = `/api/apps/${app}/clients/faults`;
  return useApi<{ rules: FaultyRule[] }>(url, options).data?.rules ?? NONE;
}
