"use client";
import { EmptyState } from "@/components/ui/empty-state";
import { Unlink } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { NodeInspector } from "./node-inspector";
import { RuleInspector } from "./rule-inspector";

/** Edits the selected node, or with none selected, the rule's settings. */
export function Inspector(): ReactNode {
  const id = useEditor((state) => state.selectedId);
  const node = useEditor((state) => (id === null ? undefined : state.draft.nodes.get(id)));
  if (id === null) return <RuleInspector />;
  if (node) return <NodeInspector key={id} node={node} />;
  return (
    <EmptyState
      icon={<Unlink />}
      title={`Node ${id} does not exist`}
      description="The rule still names it, and skips it when it runs. Delete it on the canvas."
    />
  );
}
