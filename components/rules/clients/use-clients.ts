"use client";
import type { ApiError } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import type { ClientList } from "@/lib/rules/clients/dashboard";
import type { SWRResponse } from "swr";

/** How often what is on screen about clients is read again. */
export const LIVE_MS = 1500;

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
