"use client";
import { useApi } from "@/components/api/use-api";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { asFacts } from "@/lib/domain/rules/lookups/outline";
import type {
  LookupList,
  LookupSummary,
  LookupUser,
  LookupUsers,
} from "@/lib/rules/lookups/list-lookups";
import { useMemo } from "react";
import type { SWRResponse } from "swr";

export const lookupsUrl = (app: number): string => `/api/apps/${app}/lookups`;

export function lookupsCrumb(app: number): { label: string; href: string } {
  return { label: "Look-ups", href: `/apps/${app}/lookups` };
}

export function useLookupsQuery(app: number): SWRResponse<LookupList> {
  return useApi<LookupList>(lookupsUrl(app));
}

/** An app's constants and look-up lists, drafts included; undefined until they have loaded. */
export function useLookups(app: number): LookupSummary[] | undefined {
  // Many parts of the editor read them as they mount; one request serves them all.
  return useApi<LookupList>(lookupsUrl(app), { dedupingInterval: 2000 }).data?.lookups;
}

/** The facts, and after them the constants and lists: all that a rule can read by name. */
export function useWithLookups(app: number, facts: readonly Fact[]): readonly Fact[] {
  const lookups = useLookups(app);
  return useMemo(
    () => (lookups?.length ? [...facts, ...asFacts(lookups)] : facts),
    [facts, lookups],
  );
}

/** The rules that use each constant and list, by its id. */
export function useLookupUsers(app: number): Record<number, LookupUser[]> | undefined {
  return useApi<LookupUsers>(`${lookupsUrl(app)}/users`).data?.users;
}
