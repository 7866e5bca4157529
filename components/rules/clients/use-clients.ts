"use client";
import type { ApiError } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import type { ClientBuild } from "@/lib/domain/rules/clients/builds";
import type { ClientList } from "@/lib/rules/clients/dashboard";
import type { FaultyRule } from "@/lib/rules/clients/live-faults";
import { sameJson } from "@engine/json";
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

interface Known {
  builds: ClientBuild[];
}

/** A heartbeat alone is no reason to check the open rule again. */
function isSame(...answers: (Known | undefined)[]): boolean {
  const [a, b] = answers.map((it) =>
    it?.builds.map((each) => [each.key, each.online, each.addresses]),
  );
  return sameJson(a, b);
}

/** The builds that every change is checked against, online or not. */
export function useKnownBuilds(app: number): readonly ClientBuild[] {
  const options = { dedupingInterval: 2000, refreshInterval: SETTLED_MS, compare: isSame };
  const url = `/api/apps/${app}/clients/known`;
  return useApi<Known>(url, options).data?.builds ?? NONE;
}

const ASKING = {
  live: { refreshInterval: SETTLED_MS },
  once: {},
  // For the rows of a list, whose page asks for them all.
  listens: { revalidateOnMount: false, revalidateOnFocus: false, revalidateOnReconnect: false },
};

export function useFaultyRules(
  app: number,
  how: keyof typeof ASKING = "live",
): readonly FaultyRule[] {
  const url = `/api/apps/${app}/clients/faults`;
  return useApi<{ rules: FaultyRule[] }>(url, ASKING[how]).data?.rules ?? NONE;
}
