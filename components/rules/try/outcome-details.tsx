import type { RunWording } from "@/lib/domain/rules/describe/findings";
import { outcomeLines } from "@/lib/domain/rules/describe/outcome-lines";
import type { Outcome } from "@/lib/domain/rules/describe/outline";
import type { ReactNode } from "react";

interface OutcomeDetailsProps {
  outcome: Outcome;
  wording: RunWording;
  /** Adds the reasons that lie in the node's steps, for where those are not listed below it. */
  inFull?: boolean;
}

/** The values that a node compared, what it set, and why it did not run. */
export function OutcomeDetails({
  outcome,
  wording,
  inFull = false,
}: OutcomeDetailsProps): ReactNode {
  return outcomeLines(outcome, wording, inFull)
    .filter(Boolean)
    .map((line, at) => (
      <p key={at} className="text-xs wrap-anywhere text-muted">
        {line}
      </p>
    ));
}
