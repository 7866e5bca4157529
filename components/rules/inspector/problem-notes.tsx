"use client";
import { Button } from "@/components/ui/button";
import { toastError } from "@/components/ui/toast";
import type { FactWarning } from "@/lib/domain/rules/facts/fact-warnings";
import { CircleAlert, PencilLine, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { changeFacts } from "../facts/use-facts";

function Mark({ problem: { code, severity } }: { problem: FactWarning }): ReactNode {
  const shared = { role: "img", "aria-hidden": false };
  if (code === "unfinished")
    return <PencilLine {...shared} aria-label="Unfinished" className="mt-0.5 text-muted" />;
  if (severity === "error")
    return <CircleAlert {...shared} aria-label="Error" className="mt-0.5 text-danger" />;
  return <TriangleAlert {...shared} aria-label="Warning" className="mt-0.5 text-warning" />;
}

interface ProblemNoteProps {
  problem: FactWarning;
  /** Stands above the message, to say where the problem is. */
  children?: ReactNode;
}

export function ProblemNote({ problem, children }: ProblemNoteProps): ReactNode {
  const app = useEditor((state) => state.app);
  const readOnly = useEditor((state) => state.readOnly);
  const { message, suggestion } = problem;
  return (
    <li className="flex gap-2">
      <Mark problem={problem} />
      <div className="flex min-w-0 flex-col items-start gap-0.5 wrap-anywhere">
        {children}
        <p>{message}</p>
        {suggestion && !readOnly && (
          <Button
            size="sm"
            className="mt-1"
            onClick={() => changeFacts(app, { facts: [suggestion] }).catch(toastError)}
          >
            Add it to the fact list
          </Button>
        )}
      </div>
    </li>
  );
}

const MOST_SHOWN = 5;

/** The problems of the node that is being edited. */
export function ProblemNotes({ problems }: { problems: readonly FactWarning[] }): ReactNode {
  if (problems.length === 0) return null;
  const more = problems.length - MOST_SHOWN;
  return (
    <ul
      aria-label="Problems here"
      className="flex shrink-0 flex-col gap-2 rounded-lg bg-subtle p-2.5"
    >
      {problems.slice(0, MOST_SHOWN).map((problem, at) => (
        <ProblemNote key={at} problem={problem} />
      ))}
      {more > 0 && <li className="pl-6 text-muted">{more} more under Problems</li>}
    </ul>
  );
}
