"use client";
import { EmptyState } from "@/components/ui/empty-state";
import { nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import type { Problem } from "@engine/tree/problem";
import { counted } from "@engine/words";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import { ProblemNote } from "./problem-notes";
import { useWording } from "./use-wording";

const MOST_SHOWN = 200;

function summaryOf(problems: readonly Problem[]): string {
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const warnings = problems.length - errors;
  if (errors === 0) return `${counted(warnings, "warning")}. You can still publish.`;
  const rest = warnings > 0 ? `, and ${counted(warnings, "warning")}` : "";
  return `${counted(errors, "error")} to fix before you can publish${rest}.`;
}

/** Everything that is wrong with the draft, each linked to its node. */
export function ProblemsPanel(): ReactNode {
  const store = useEditorStore();
  const problems = useEditor((state) => state.problems);
  const nodes = useEditor((state) => state.draft.nodes);
  const wording = useWording(useEditor((state) => state.app));

  function place({ node: id }: Problem): ReactNode {
    const node = id === undefined ? undefined : nodes.get(id);
    function open(): void {
      const { reveal, select, openPanel } = store.getState();
      if (node) reveal(node.id);
      else select(null);
      openPanel("inspector");
    }
    return (
      <button type="button" className="link line-clamp-2 text-start font-medium" onClick={open}>
        <bdi>{node ? nodeTitle(node, wording) : "This rule"}</bdi>
      </button>
    );
  }

  if (problems.length === 0) {
    return (
      <EmptyState
        icon={<CircleCheck />}
        title="No problems"
        description="The rule is checked as you edit it, against the app's fact list too."
      />
    );
  }
  return (
    <div className="flex flex-col gap-4 p-4">
      <p role="status" className="text-muted">
        {summaryOf(problems)}
      </p>
      <ul aria-label="Problems" className="flex flex-col gap-4">
        {problems.slice(0, MOST_SHOWN).map((problem, at) => (
          <ProblemNote key={at} problem={problem}>
            {place(problem)}
          </ProblemNote>
        ))}
      </ul>
      {problems.length > MOST_SHOWN && (
        <p className="text-muted">These are the first {MOST_SHOWN}.</p>
      )}
    </div>
  );
}
