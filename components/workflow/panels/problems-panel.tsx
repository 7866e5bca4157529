import { EmptyState } from "@/components/ui/empty-state";
import { partOf, valueAt } from "@/lib/domain/workflows/edit/paths";
import { placeInWords } from "@/lib/domain/workflows/edit/wording";
import { errorsOf, type WorkflowProblem } from "@/lib/domain/workflows/problem";
import { counted } from "@engine/words";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { useDefinition, useDesigner, useProblems } from "../designer/designer-context";
import { SeverityMark } from "../severity-mark";

const MOST_SHOWN = 200;

export function ProblemNote(props: { problem: WorkflowProblem; children?: ReactNode }): ReactNode {
  return (
    <li className="flex gap-2">
      <SeverityMark problem={props.problem} className="mt-0.5" />
      <div className="flex min-w-0 flex-col items-start gap-0.5 wrap-anywhere">
        {props.children}
        <p>{props.problem.message}</p>
      </div>
    </li>
  );
}

/** Problems, each with a link to its place. */
export function LinkedProblems(props: {
  problems: WorkflowProblem[];
  onOpen?: () => void;
}): ReactNode {
  const definition = useDefinition();
  const select = useDesigner((state) => state.select);
  function open({ path }: WorkflowProblem): void {
    select(valueAt(definition, partOf(path)) ? partOf(path) : []);
    props.onOpen?.();
  }
  return (
    <ul aria-label="Problems" className="flex flex-col gap-4">
      {props.problems.slice(0, MOST_SHOWN).map((problem, index) => (
        <ProblemNote key={index} problem={problem}>
          <button
            type="button"
            className="link line-clamp-2 text-start font-medium"
            onClick={() => open(problem)}
          >
            {placeInWords(definition, problem.path)}
          </button>
        </ProblemNote>
      ))}
    </ul>
  );
}

export function ProblemsPanel(): ReactNode {
  const problems = useProblems();
  const errors = errorsOf(problems).length;
  if (problems.length === 0)
    return (
      <EmptyState
        icon={<CircleCheck />}
        title="No problems"
        description="The workflow is checked as you draw it."
      />
    );
  return (
    <div className="flex flex-col gap-4 p-4">
      <p role="status" className="text-muted">
        {errors > 0
          ? `${counted(errors, "error")} to fix before you can deploy.`
          : `${counted(problems.length, "warning")}. You can still deploy.`}
      </p>
      <LinkedProblems problems={problems} />
    </div>
  );
}
