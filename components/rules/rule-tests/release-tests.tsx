"use client";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { tallyInWords } from "@/lib/domain/rules/rule-tests/wording";
import type { ReleaseOutcome, ReleaseTests as Report } from "@/lib/rules/rule-tests/release-tests";
import { quoted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { useFacts } from "../facts/use-facts";
import { TestRow } from "./test-row";
import { acceptResults } from "./use-tests";

interface ReleaseTestsProps {
  app: number;
  reports: Report[];
  /** The rule that needs no naming. */
  rule?: number | null;
  /** Offers to accept new results, and is called afterwards. */
  onAccepted?: () => unknown;
}

const isNotable = ({ status, onLive }: ReleaseOutcome): boolean =>
  status !== "passed" || onLive !== undefined;

/** The tests of every rule that a change reaches. Those that simply pass are folded away. */
export function ReleaseTests({ app, reports, rule, onAccepted }: ReleaseTestsProps): ReactNode {
  const { facts } = useFacts(app);
  const [showsAll, setShowsAll] = useState(false);
  const all = reports.flatMap(({ outcomes }) => outcomes);
  if (all.length === 0) {
    const hint = "No test covers this change. Run the rule in Try, then choose Save as test.";
    return <Card title="No tests" description={hint} />;
  }
  const rows = reports.flatMap(({ rule: { id, name }, outcomes }) =>
    outcomes
      .filter((outcome) => showsAll || isNotable(outcome))
      .map((outcome) => (
        <TestRow
          key={`${id} ${outcome.test.id}`}
          outcome={outcome}
          facts={facts}
          onAccept={onAccepted && (() => acceptResults(app, id, [outcome]).then(onAccepted))}
        >
          {id !== rule && <p className="text-xs text-muted">A test of {quoted(name)}</p>}
        </TestRow>
      )),
  );
  const toggle = !all.every(isNotable) && (
    <Button size="sm" variant="ghost" onClick={() => setShowsAll(!showsAll)}>
      {showsAll ? "Show fewer" : "Show all"}
    </Button>
  );
  return (
    <Card flush title={tallyInWords(all)} actions={toggle}>
      {rows.length > 0 && <ul aria-label="Tests">{rows}</ul>}
    </Card>
  );
}
