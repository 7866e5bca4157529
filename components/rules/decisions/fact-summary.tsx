import { describeFactValue } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { factLabel } from "@/lib/domain/rules/facts/labels";
import { MASKED } from "@engine/decisions/mask";
import { flatten } from "@engine/roam/flatten";
import type { ReactNode } from "react";

const MOST_SHOWN = 12;

/** Some facts on a line or two, for a row of a table. */
export function FactSummary({
  values,
  facts,
}: {
  values: object;
  facts: readonly Fact[];
}): ReactNode {
  const all = flatten(values).slice(0, MOST_SHOWN);
  if (all.length === 0) return <span className="text-muted">None</span>;
  return (
    <p className="line-clamp-2 text-xs wrap-anywhere">
      {all.map(([path, value], at) => (
        <span key={path}>
          <span className="text-muted">
            {at > 0 && " · "}
            <bdi>{factLabel(path, facts)}</bdi>{" "}
          </span>
          {value === MASKED ? <i>masked</i> : describeFactValue(path, value, facts)}
        </span>
      ))}
    </p>
  );
}
