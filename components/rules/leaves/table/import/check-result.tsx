import { Callout } from "@/components/ui/callout";
import type { SelfCheck } from "@/lib/rules/imports/tables/self-check";
import { counted } from "@engine/words";
import type { ReactNode } from "react";

const MOST_LISTED = 1000;

/** What came of running the sheet's own rows through the new table. */
export function CheckResult({
  check: { tried, failures, findings },
}: {
  check: SelfCheck;
}): ReactNode {
  const lines = [...failures.slice(0, MOST_LISTED).map(({ message }) => message), ...findings];
  const title =
    failures.length === 0
      ? `Tried ${counted(tried, "rule")}: each gives its own result`
      : `Tried ${counted(tried, "rule")}: ${failures.length} never ${failures.length === 1 ? "wins" : "win"}`;
  return (
    <Callout tone={failures.length > 0 ? "warning" : "success"} title={title}>
      {lines.length > 0 && (
        <ul aria-label="What the check found" tabIndex={0} className="max-h-32 overflow-y-auto">
          {lines.map((line, at) => (
            <li key={at}>{line}</li>
          ))}
        </ul>
      )}
    </Callout>
  );
}
