"use client";
import { useApi } from "@/components/api/use-api";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { RuleList } from "@/lib/rules/core/list-rules";
import { useMemo } from "react";
import { useFacts } from "../facts/use-facts";
import { useLookups, useWithLookups } from "../lookups/use-lookups";
import { useLeafCatalog } from "./use-leaf-catalog";

/** The app's rules; undefined until they have loaded. */
export function useRuleList(app: number): RuleList["rules"] | undefined {
  return useApi<RuleList>(`/api/apps/${app}/rules`, { dedupingInterval: 2000 }).data?.rules;
}

/** The names that an app's sentences use. Call it once for a view, not once for each node. */
export function useWording(app: number): Wording {
  const facts = useWithLookups(app, useFacts(app).facts);
  const lookups = useLookups(app);
  const rules = useRuleList(app);
  const leaves = useLeafCatalog(app);
  return useMemo(() => {
    const names = new Map([...(rules ?? []), ...(lookups ?? [])].map(({ id, name }) => [id, name]));
    return {
      facts,
      ruleName: (id) => names.get(id),
      leafLabel: (leaf) => leaves.find(({ clazz }) => clazz === leaf)?.name ?? undefined,
    };
  }, [facts, rules, lookups, leaves]);
}
