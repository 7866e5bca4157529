"use client";
import { leavesAmong, pathsUsed } from "@/lib/domain/rules/facts/rule-facts";
import { withAncestors } from "@/lib/domain/rules/edit/places";
import { splitPath } from "@engine/roam/path";
import { factsOf } from "@engine/tree/check";
import type { RuleNode } from "@engine/tree/model";
import { useMemo } from "react";
import { useEditorStore } from "../editor/editor-context";
import { useCalledRules } from "./use-called-rules";

const itemOf = (node: RuleNode | undefined): string[] =>
  node?.type === "group" && node.each ? [node.each.item] : [];

/** The paths that the open rule uses and the rules that it calls set, without other loops' items. */
export function usePathsInUse(id: number): string[] {
  const store = useEditorStore();
  const called = useCalledRules();
  // Not taken again at each edit: the other nodes stay as they are while this one is edited.
  return useMemo(() => {
    const { draft } = store.getState();
    const nodes = [...draft.nodes.values()];
    const theirs = [...(called?.nodes.values() ?? [])];
    const around = [...withAncestors(draft, [id])].flatMap((above) =>
      itemOf(draft.nodes.get(above)),
    );
    const elsewhere = new Set(
      [...nodes, ...theirs].flatMap(itemOf).filter((item) => !around.includes(item)),
    );
    const paths = [
      ...pathsUsed(nodes),
      ...leavesAmong(theirs).flatMap((leaf) => factsOf(leaf).writes),
    ];
    return [...paths.filter((path) => !elsewhere.has(splitPath(path)[0] ?? "")), ...around];
  }, [store, id, called]);
}
