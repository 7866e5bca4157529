import type { WorkflowProblem } from "@/lib/domain/workflows/problem";
import clsx from "clsx";
import { CircleAlert, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

const LOOKS = {
  error: { Icon: CircleAlert, word: "Error", colour: "text-danger" },
  warning: { Icon: TriangleAlert, word: "Warning", colour: "text-warning" },
};

export function SeverityMark(props: { problem: WorkflowProblem; className?: string }): ReactNode {
  const { Icon, word, colour } = LOOKS[props.problem.severity];
  return (
    <Icon
      role="img"
      aria-hidden={false}
      aria-label={word}
      className={clsx(colour, props.className)}
    >
      <title>{props.problem.message}</title>
    </Icon>
  );
}
