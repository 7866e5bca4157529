"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Time } from "@/components/ui/time";
import { headlineOf } from "@/lib/domain/rules/backtest/wording";
import { failureInWords } from "@/lib/domain/rules/describe/failures";
import { factLabel, findFact } from "@/lib/domain/rules/facts/labels";
import type { Backtest } from "@/lib/rules/backtest/records";
import type { BacktestResult } from "@/lib/rules/backtest/run-backtest";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { useFacts } from "../facts/use-facts";
import { ChangedCases } from "./changed-cases";
import { ResultChart } from "./result-chart";

const CHARTS_AT_FIRST = 6;

export type FinishedBacktest = Extract<Backtest, { status: "done" }>;

function Warnings({ app, result }: { app: number; result: BacktestResult }): ReactNode {
  const { facts } = useFacts(app);
  const { failed, firstError, skipped, notices } = result;
  return (
    <>
      {failed.after > 0 && (
        <Callout tone="danger" title={`The draft fails in ${counted(failed.after, "case")}`}>
          {failureInWords(firstError.after ?? "", facts)}
        </Callout>
      )}
      {failed.before > 0 && (
        <Callout
          tone="warning"
          title={`The published version fails in ${counted(failed.before, "case")}`}
        >
          {failureInWords(firstError.before ?? "", facts)}
        </Callout>
      )}
      {skipped.count > 0 && (
        <Callout
          tone="warning"
          title={`Left out ${counted(skipped.count, "row")} that could not be read`}
        >
          {skipped.first.map((fault) => (
            <p key={fault}>{fault}</p>
          ))}
        </Callout>
      )}
      {notices.map((notice) => (
        <Callout key={notice}>{notice}</Callout>
      ))}
    </>
  );
}

export function BacktestResultView({
  app,
  backtest,
}: {
  app: number;
  backtest: FinishedBacktest;
}): ReactNode {
  const { facts } = useFacts(app);
  const [showsAll, setShowsAll] = useState(false);
  const { result, source, version, startedBy, startedAt } = backtest;
  const { results, answers } = result;
  const charts = answers.changed > 0 || results.length === 0 ? [answers, ...results] : results;
  const shown = showsAll ? charts : charts.slice(0, CHARTS_AT_FIRST);
  return (
    <section aria-label="Back-test result" className="flex flex-col gap-4">
      <div role="status">
        <h3 className="text-lg font-semibold">{headlineOf(result)}</h3>
        <p className="text-muted">
          The draft against version {version}, on <bdi>{source}</bdi>. Run by <bdi>{startedBy}</bdi>
          , <Time value={startedAt} />.
        </p>
      </div>
      <Warnings app={app} result={result} />
      {result.total > 0 && (
        <div className="grid grid-cols-[repeat(auto-fill,minmax(min(19rem,100%),1fr))] gap-3">
          {shown.map((each) => (
            <ResultChart
              key={each.path}
              result={each}
              fact={findFact(each.path, facts)}
              title={each === answers ? "The rule's answer" : factLabel(each.path, facts)}
              isAnswer={each === answers}
            />
          ))}
        </div>
      )}
      {shown.length < charts.length && (
        <Button size="sm" className="self-start" onClick={() => setShowsAll(true)}>
          Show all {charts.length} results
        </Button>
      )}
      {result.changed > 0 && <ChangedCases app={app} backtest={backtest} />}
    </section>
  );
}
