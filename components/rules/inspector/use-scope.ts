"use client";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { scopesOf, type Scope } from "@/lib/domain/rules/facts/scope";
import { useMemo } from "react";
import { useEditor } from "../editor/editor-context";
import { useCalledRules } from "./use-called-rules";

const NO_LOOPS: Scope["lists"] = new Map();

/** What a node of the open rule can pick: the given facts, what is set before it, and its item. */
export function useScope(id: number, facts: readonly Fact[]): Pick<Scope, "facts" | "lists"> {
  const { rule, nodes } = useEditor((state) => state.draft);
  const called = useCalledRules();
  return useMemo(() => {
    const book = {
      findNode: (each: number) => nodes.get(each) ?? called?.nodes.get(each),
      findRule: (each: number) => called?.rules.get(each),
    };
    const scope = scopesOf(rule.root, book, facts).find(({ node }) => node.id === id);
    return scope ?? { facts, lists: NO_LOOPS };
  }, [id, rule.root, nodes, called, facts]);
}
