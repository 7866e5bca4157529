"use client";
import { api } from "@/components/api/api";
import { lookupIn } from "@/lib/domain/rules/lookups/outline";
import { lookupsUsedBy } from "@/lib/domain/rules/lookups/uses";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import { valueOf } from "@engine/lookups/lookup";
import type { RuleNode } from "@engine/tree/model";
import { useCallback } from "react";
import useSWR from "swr";
import { servesAsItIs } from "./lookup-notes";
import { useLookups } from "./use-lookups";

type Wanted = [key: string, id: number, isLive: boolean];

async function readValues(app: number, wanted: Wanted[]): Promise<Map<string, unknown>> {
  const values = wanted.map(async ([key, id, isLive]): Promise<[string, unknown]> => {
    const document = await api.get<RuleDocument>(`/api/apps/${app}/rules/${id}`);
    const lookup = lookupIn((isLive ? document.published : document)?.nodes[0]);
    return [key, lookup && valueOf(lookup)];
  });
  return new Map(await Promise.all(values));
}

/** The constants and lists that one node reads, as Try would find them. Each is undefined at first. */
export function useSharedValues(app: number, node: RuleNode): (key: string) => unknown {
  const used = lookupsUsedBy(node);
  const wanted = (useLookups(app) ?? [])
    .filter(({ key }) => used.some((it) => it.key === key))
    .map((lookup): Wanted => [lookup.key, lookup.id, servesAsItIs(lookup, used)]);
  const { data } = useSWR(
    wanted.length > 0 ? ["shared values", app, wanted] : null,
    () => readValues(app, wanted),
    { keepPreviousData: true },
  );
  return useCallback((key) => data?.get(key), [data]);
}
