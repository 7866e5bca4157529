import { describeValue } from "@/lib/domain/rules/describe/values";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import { factLabel } from "@/lib/domain/rules/facts/labels";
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
        {changes.map(({ path, before, after }) => (
          <tr key={path} className="border-t align-baseline wrap-anywhere first:border-t-0">
            <th scope="row" title={path} className="w-2/5 py-1.5 pr-3 text-start font-normal">
              <bdi>{factLabel(path, facts)}</bdi>
            </th>
            <td className="py-1.5 text-end tabular-nums">
              {before !== null && <span className="text-muted">{describeValue(before)} → </span>}
              <span className="font-semibold">
                {after === null ? "removed" : describeValue(after)}
              </span>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
