import { Callout } from "@/components/ui/callout";
import type { Problem } from "@engine/tree/problem";
import type { ReactNode } from "react";

const SHOWN = 6;

interface ReleaseProblemsProps {
  problems: readonly Problem[];
  /** What to call the place of a problem. */
  placeOf?: (problem: Problem) => ReactNode;
}

export function ReleaseProblems({ problems, placeOf }: ReleaseProblemsProps): ReactNode {
  return (["error", "warning"] as const).map((severity) => {
    const found = problems.filter((problem) => problem.severity === severity);
    if (found.length === 0) return null;
    const isError = severity === "error";
    return (
      <Callout
        key={severity}
        tone={isError ? "danger" : "warning"}
        title={isError ? "Mend this first" : "Worth a look"}
      >
        <ul className="mt-1 flex flex-col gap-1">
          {found.slice(0, SHOWN).map((problem, index) => {
            const place = placeOf?.(problem) ?? (problem.node && `Node ${problem.node}`);
            return (
              <li key={index}>
                {place && <>{place}: </>}
                {problem.message}
              </li>
            );
          })}
          {found.length > SHOWN && <li>And {found.length - SHOWN} more.</li>}
        </ul>
      </Callout>
    );
  });
}
