"use client";
import { api } from "@/components/api/api";
import { useApi } from "@/components/api/use-api";
import type { FactList, FactListChange } from "@/lib/rules/core/fact-list";
import type { SWRResponse } from "swr";
import { mutate } from "swr";

const EMPTY: FactList = { facts: [], samples: [] };

const urlOf = (app: number): string => `/api/apps/${app}/facts`;

// Many parts of the editor read the list as they mount; one request serves them all.
const SHARED = { dedupingInterval: 2000 };

export function useFactsQuery(app: number): SWRResponse<FactList> {
  return useApi<FactList>(urlOf(app), SHARED);
}

/** An app's fact list and samples. Both are empty until `loaded`. */
export function useFacts(app: number): FactList & { loaded: boolean } {
  const { data, error } = useFactsQuery(app);
  return { ...(data ?? EMPTY), loaded: data !== undefined || error !== undefined };
}

export async function changeFacts(app: number, change: FactListChange): Promise<void> {
  await mutate(urlOf(app), await api.patch<FactList>(urlOf(app), change), { revalidate: false });
}
