import { nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import { traitsOf } from "@/lib/domain/rules/leaves/traits";
import { sameJson } from "@engine/json";
import type { LeafNode, RuleTree } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import type { ReactNode } from "react";
import { viewOf } from "../leaves/views";
import { CodeComparison } from "./code-comparison";

interface LeafComparisonsProps {
  before: RuleTree | null;
  after: RuleTree;
  wording: Wording;
}

/** The leaves that are too large for a sentence: tables cell by cell, and code line by line. */
export function LeafComparisons({ before, after, wording }: LeafComparisonsProps): ReactNode {
  const earlier = byId(before?.nodes ?? []);
  return after.nodes.map((node) => {
    const old = earlier.get(node.id);
    if (node.type !== "leaf") return null;
    const comparison = compare(
      old?.type === "leaf" && old.leaf === node.leaf ? old : undefined,
      node,
    );
    if (!comparison) return null;
    return (
      <section key={node.id} className="flex min-w-0 flex-col gap-2">
        <p dir="auto" className="font-medium">
          {nodeTitle(node, wording)}
        </p>
        {comparison}
      </section>
    );
  });
}

function compare(old: LeafNode | undefined, node: LeafNode): ReactNode {
  if (old && sameJson(old.fields, node.fields)) return null;
  const { Comparison } = viewOf(node) ?? {};
  if (Comparison) return <Comparison before={old?.fields} after={node.fields} />;
  const field = traitsOf(node)?.codeField;
  if (!field || old?.fields[field] === node.fields[field]) return null;
  return (
    <CodeComparison
      before={String(old?.fields[field] ?? "")}
      after={String(node.fields[field] ?? "")}
    />
  );
}
