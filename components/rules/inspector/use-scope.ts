"use client";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { leavesAmong } from "@/lib/domain/rules/facts/rule-facts";
import { scopesOf, type Scope } from "@/lib/domain/rules/facts/scope";
import { factsOf } from "@engine/tree/check";
import { useMemo } from "react";
import { useEditor } from "../editor/editor-context";
import { useCalledRules } from "./use-called-rules";

const NO_LOOPS: Scope["lists"] = new Map();

interface NodeScope extends Pick<Scope, "facts" | "lists"> {
  /** The paths that are set before a run reaches the node, also those of no known type. */
  written: ReadonlySet<string>;
}

/** What a node of the open rule can pick: the given facts, what is set before it, and its item. */
export function useScope(id: number, facts: readonly Fact[]): NodeScope {
  const { rule, nodes } = useEditor((state) => state.draft);
  const called = useCalledRules();
  return useMemo(() => {
    const book = {
      findNode: (each: number) => nodes.get(each) ?? called?.nodes.get(each),
      findRule: (each: number) => called?.rules.get(each),
    };
    const scopes = scopesOf(rule.root, book, facts, id);
    const scope = scopes.find(({ node }) => node.id === id) ?? { facts, lists: NO_LOOPS };
    const earlier = leavesAmong(scopes.map(({ node }) => node)).filter((node) => node.id !== id);
    const written = new Set(earlier.flatMap((node) => factsOf(node).writes));
    return { facts: scope.facts, lists: scope.lists, written };
  }, [id, rule.root, nodes, called, facts]);
}
