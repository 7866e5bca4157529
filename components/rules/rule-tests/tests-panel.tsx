"use client";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Loaded } from "@/components/ui/loaded";
import { Skeleton } from "@/components/ui/skeleton";
import type { TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import { tallyInWords } from "@/lib/domain/rules/rule-tests/wording";
import type { TestReport } from "@/lib/rules/rule-tests/run-tests";
import { ListChecks } from "lucide-react";
import type { ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { useFacts } from "../facts/use-facts";
import { AcceptButton } from "./accept-button";
import { CoverageNote } from "./coverage-note";
import { TestMenu } from "./test-menu";
import { TestRow } from "./test-row";
import { acceptResults, useTests } from "./use-tests";

export function TestsPanel(): ReactNode {
  return (
    <Loaded query={useTests()} fallback={<Skeleton className="m-4" />}>
      {(report) => (report.outcomes.length > 0 ? <TestList report={report} /> : <NoTests />)}
    </Loaded>
  );
}

function NoTests(): ReactNode {
  const tryNode = useEditor((state) => state.tryNode);
  return (
    <EmptyState
      icon={<ListChecks />}
      title="No tests yet"
      description="Try the rule, then save the result as a test. Tests run again with every edit, and one that fails holds publishing back."
      action={<Button onClick={() => tryNode(null)}>Try the rule</Button>}
    />
  );
}

function TestList({ report: { rule, outcomes, coverage } }: { report: TestReport }): ReactNode {
  const app = useEditor((state) => state.app);
  const mayEdit = useEditor((state) => !state.readOnly);
  const { facts } = useFacts(app);
  const accept = (these: TestOutcome[]): Promise<void> => acceptResults(app, rule.id, these);
  const differing = outcomes.filter(({ actual }) => actual);
  return (
    <>
      <div className="flex items-center justify-between gap-3 border-b px-4 py-3">
        <div aria-live="polite">
          <h2 className="font-semibold">{tallyInWords(outcomes)}</h2>
          <CoverageNote coverage={coverage} />
        </div>
        {mayEdit && differing.length > 1 && (
          <AcceptButton onAccept={() => accept(differing)}>Accept all</AcceptButton>
        )}
      </div>
      <ul aria-label="Tests">
        {[...differing, ...outcomes.filter(({ actual }) => !actual)].map((outcome) => (
          <TestRow
            key={outcome.test.id}
            outcome={outcome}
            facts={facts}
            onAccept={mayEdit ? () => accept([outcome]) : undefined}
            menu={<TestMenu outcome={outcome} facts={facts} />}
          />
        ))}
      </ul>
    </>
  );
}
