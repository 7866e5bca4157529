import type { NamedFact } from "@/lib/domain/formulas/labels";
import type { Review } from "@/lib/domain/formulas/review";
import { describeFactValue } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { looksLikeIsoDate } from "@engine/expression/values";
import clsx from "clsx";
import type { ReactNode } from "react";

interface FormulaNoteProps {
  review: Review;
  facts: readonly NamedFact[];
  sets?: string;
  isSampled: boolean;
}

function valueText(value: unknown, sets: string, facts: readonly NamedFact[]): string {
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string" && looksLikeIsoDate(value)) return value.replace("T", " ");
  return describeFactValue(sets, value, facts as readonly Fact[]);
}

/** Under a formula: what is wrong with it, or else what it gives. It keeps its line, so nothing jumps. */
export function FormulaNote({ review, facts, sets = "", isSampled }: FormulaNoteProps): ReactNode {
  const { remarks, value, failure } = review;
  const remark = remarks.find(({ severity }) => severity === "error") ?? remarks[0];
  const lead = isSampled ? "For the sample: " : "Result: ";
  return (
    <div role="status" className="min-h-4 text-xs wrap-anywhere text-muted">
      {remark && (
        <p
          className={clsx(
            remark.severity === "error" ? "text-danger" : "text-warning",
            // Half-typed text is no mistake yet.
            "group-focus-within/formula:text-muted",
          )}
        >
          {remark.message}
        </p>
      )}
      {failure && !remark && <p>{lead + failure}</p>}
      {value !== undefined && (
        <p>
          {lead}
          <bdi className="font-medium text-ink">{valueText(value, sets, facts)}</bdi>
        </p>
      )}
    </div>
  );
}
