"use client";
import { Button } from "@/components/ui/button";
import { Section } from "@/components/workbench/section";
import { nodeKind, nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import type { RuleNode } from "@engine/tree/model";
import { Play } from "lucide-react";
import { useMemo, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { PathsInUse } from "../facts/fact-picker";
import { DetailsSection } from "./details-section";
import { GroupSection } from "./group-section";
import { LastTry } from "./last-try";
import { LeafSection } from "./leaf-section";
import { NodeSettings } from "./node-settings";
import { ProblemNotes } from "./problem-notes";
import { SharedNote } from "./shared-note";
import { usePathsInUse } from "./use-paths-in-use";
import { useWording } from "./use-wording";

export function NodeInspector({ node }: { node: RuleNode }): ReactNode {
  const { id } = node;
  const store = useEditorStore();
  const wording = useWording(useEditor((state) => state.app));
  const all = useEditor((state) => state.problems);
  const problems = useMemo(() => all.filter((problem) => problem.node === id), [all, id]);
  const paths = usePathsInUse(id);
  return (
    <PathsInUse value={paths}>
      <Section>
        <header className="flex flex-col">
          <div className="-mt-1.5 -mr-2 flex items-center justify-between">
            <p className="text-xs font-medium text-muted">{nodeKind(node)}</p>
            <Button
              variant="ghost"
              size="sm"
              icon={<Play className="size-3.5" />}
              onClick={() => store.getState().tryNode(id)}
            >
              Try from here
            </Button>
          </div>
          {/* One line, so that the fields do not move while the sentence grows. */}
          <h2 title={nodeTitle(node, wording)} className="truncate text-base font-semibold">
            <bdi>{nodeTitle(node, wording)}</bdi>
          </h2>
        </header>
        <SharedNote id={id} />
        <div data-autofocus className="flex flex-col gap-3">
          {node.type === "group" ? (
            <GroupSection node={node} />
          ) : (
            <LeafSection node={node} problems={problems} />
          )}
        </div>
        <ProblemNotes problems={problems} />
      </Section>
      <LastTry id={id} wording={wording} />
      <NodeSettings node={node} />
      <DetailsSection subject={node} />
    </PathsInUse>
  );
}
