"use client";
import { useApi } from "@/components/api/use-api";
import { leavesInLane, type Catalog, type CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import { useMemo } from "react";
import { create } from "zustand";

const NONE: Catalog = { trunk: [], lanes: [] };
const REFRESH_MS = 15_000;

/** By app, the lane whose leaves lie over the others. */
export const useCatalogLanes = create<Record<number, string | undefined>>(() => ({}));

export function useWholeCatalog(app: number): Catalog {
  const options = { dedupingInterval: 2000, refreshInterval: REFRESH_MS };
  return useApi<Catalog>(`/api/apps/${app}/clients/catalog`, options).data ?? NONE;
}

/** The leaves that the app's clients have described. */
export function useLeafCatalog(app: number): readonly CatalogLeaf[] {
  const catalog = useWholeCatalog(app);
  const lane = useCatalogLanes((lanes) => lanes[app]);
  return useMemo(() => leavesInLane(catalog, lane), [catalog, lane]);
}
