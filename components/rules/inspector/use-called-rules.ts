"use client";
import { api, ApiError } from "@/components/api/api";
import { leavesAmong } from "@/lib/domain/rules/facts/rule-facts";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import { factsOf } from "@engine/tree/check";
import type { Rule, RuleNode } from "@engine/tree/model";
import { useMemo } from "react";
import useSWR from "swr";
import { useEditor } from "../editor/editor-context";

interface CalledRules {
  rules: ReadonlyMap<number, Rule>;
  nodes: ReadonlyMap<number, RuleNode>;
  /** The names of those that have never been published, and are here as their drafts. */
  drafts: ReadonlyMap<number, string>;
}

const NONE: CalledRules = { rules: new Map(), nodes: new Map(), drafts: new Map() };

function callsOf(nodes: Iterable<RuleNode>): number[] {
  return [...new Set(leavesAmong(nodes).flatMap((node) => factsOf(node).calls))];
}

async function readCalled(app: number, first: readonly number[]): Promise<CalledRules> {
  const [rules, nodes] = [new Map<number, Rule>(), new Map<number, RuleNode>()];
  const drafts = new Map<number, string>();
  const wanted = new Set(first);
  for (const id of wanted) {
    const document = await api
      .get<RuleDocument>(`/api/apps/${app}/rules/${id}`)
      .catch((error: unknown) => {
        // A rule that is gone is for the check to report.
        if (!(error instanceof ApiError) || error.status !== 404) throw error;
      });
    if (!document) continue;
    const tree = document.published ?? document;
    if (!document.published) drafts.set(id, tree.rule.name);
    rules.set(id, tree.rule);
    for (const node of tree.nodes) nodes.set(node.id, node);
    for (const called of callsOf(tree.nodes)) wanted.add(called);
  }
  return { rules, nodes, drafts };
}

/** The rules that the open one leads to. Undefined while they cannot be told. */
export function useCalledRules(): CalledRules | undefined {
  const app = useEditor((state) => state.app);
  const nodes = useEditor((state) => state.draft.nodes);
  const calls = useMemo(() => callsOf(nodes.values()), [nodes]);
  const key = calls.length > 0 ? ["called rules", app, ...calls] : null;
  const { data } = useSWR(key, () => readCalled(app, calls));
  return key ? data : NONE;
}
