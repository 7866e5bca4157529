import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { Mismatch } from "@/lib/domain/rules/rule-tests/rule-test";
import { mismatchParts } from "@/lib/domain/rules/rule-tests/wording";
import type { ReleaseOutcome } from "@/lib/rules/rule-tests/release-tests";
import { CircleCheck, CircleDashed, CircleX } from "lucide-react";
import type { ReactNode } from "react";
import { AcceptButton } from "./accept-button";

export const STATUS_ICONS = {
  passed: <CircleCheck className="text-success" />,
  failed: <CircleX className="text-danger" />,
  skipped: <CircleDashed className="text-muted" />,
};
const STATUS_WORDS = { passed: "Passes", failed: "Fails", skipped: "Cannot run" };
const MOST_SHOWN = 20;

interface TestRowProps {
  outcome: ReleaseOutcome;
  facts: readonly Fact[];
  onAccept?: () => Promise<unknown>;
  menu?: ReactNode;
  children?: ReactNode;
}

export function TestRow({ outcome, facts, onAccept, menu, children }: TestRowProps): ReactNode {
  const { test, status, mismatches, reason, actual, onLive } = outcome;
  const sinceLive = onLive?.map((it) => ({ ...it, expected: it.actual, actual: it.expected }));
  return (
    <li className="flex flex-col gap-1.5 border-t px-4 py-2 first:border-t-0">
      <div className="flex min-h-6 items-center gap-2">
        {STATUS_ICONS[status]}
        <bdi className="min-w-0 flex-1 font-medium wrap-anywhere">{test.name}</bdi>
        <span className="text-xs text-muted">{STATUS_WORDS[status]}</span>
        {menu}
      </div>
      <div className="flex flex-col items-start gap-2 pl-6 empty:hidden">
        {reason && <p className="wrap-anywhere text-muted">{reason}</p>}
        {mismatches.length > 0 && (
          <Mismatches headings={["Expected", "Now"]} mismatches={mismatches} facts={facts} />
        )}
        {sinceLive && (
          <Mismatches
            headings={["Live", "With this change"]}
            mismatches={sinceLive}
            facts={facts}
          />
        )}
        {actual && onAccept && <AcceptButton onAccept={onAccept} />}
        {children}
      </div>
    </li>
  );
}

function Mismatches(props: {
  headings: [string, string];
  mismatches: Mismatch[];
  facts: readonly Fact[];
}): ReactNode {
  const { headings, mismatches, facts } = props;
  const rows = mismatches.slice(0, MOST_SHOWN).map((it) => mismatchParts(it, facts));
  return (
    <table className="w-full table-fixed wrap-anywhere">
      <thead className="text-xs text-muted">
        <tr>
          {["Result", ...headings].map((heading) => (
            <th key={heading} scope="col" className="text-start font-normal">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody className="align-baseline tabular-nums">
        {rows.map(({ subject, expected, actual }, at) => (
          <tr key={at}>
            <th scope="row" className="pr-2 text-start font-normal">
              {subject}
            </th>
            <td className="pr-2">{expected}</td>
            <td className="font-semibold">{actual}</td>
          </tr>
        ))}
        {mismatches.length > rows.length && (
          <tr>
            <td colSpan={3}>And {mismatches.length - rows.length} more.</td>
          </tr>
        )}
      </tbody>
    </table>
  );
}
