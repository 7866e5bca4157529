import { nameChanges } from "@/lib/domain/rules/describe/changes";
import { describeFactValue } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { FactWrite } from "@engine/tree/trace";
import type { ReactNode } from "react";

interface ChangedFactsProps {
  changes: readonly FactWrite[];
  facts?: readonly Fact[];
}

export function ChangedFacts({ changes, facts }: ChangedFactsProps): ReactNode {
  if (changes.length === 0) return <p className="text-muted">No fact changed.</p>;
  return (
    <table aria-label="Changed facts" className="w-full">
      <tbody>
        {nameChanges(changes, facts).map(({ path, label, before, after }, at) => (
          <tr key={at} className="border-t align-baseline wrap-anywhere first:border-t-0">
            <th scope="row" title={path} className="w-2/5 py-1.5 pr-3 text-start font-normal">
              <bdi>{label}</bdi>
            </th>
            <td className="py-1.5 text-end tabular-nums">
              {before !== null && (
                <span className="text-muted">{describeFactValue(path, before, facts)} → </span>
              )}
              <span className="font-semibold">
                {after === null ? "removed" : describeFactValue(path, after, facts)}
              </span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
