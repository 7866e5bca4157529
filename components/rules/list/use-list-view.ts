"use client";
import { create } from "zustand";
import type { ListView } from "./rows";

const AT_FIRST: ListView = { search: "", filter: "all", order: "name", closedFolders: [] };

/** By app. It outlives the page, so that coming back from a rule finds the list as it was left. */
const useViews = create<Record<number, ListView>>(() => ({}));

export function useListView(app: number): [ListView, (change: Partial<ListView>) => void] {
  const view = useViews((views) => views[app]) ?? AT_FIRST;
  return [view, (change) => useViews.setState({ [app]: { ...view, ...change } })];
}
