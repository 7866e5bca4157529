"use client";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { changeInWords, headlineOf } from "@/lib/domain/rules/backtest/wording";
import { factLabel, findFact } from "@/lib/domain/rules/facts/labels";
import type { BacktestResult } from "@/lib/rules/backtest/run-backtest";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { useFacts } from "../facts/use-facts";
import { BacktestDialog } from "./backtest-dialog";
import { LookupBacktests } from "./lookup-backtests";
import { outdatedBy, useBacktest, type BacktestProps } from "./use-backtest";

const RESULTS_SHOWN = 3;

function Figures({ app, result }: { app: number; result: BacktestResult }): ReactNode {
  const { facts } = useFacts(app);
  const changed = result.results.filter((each) => each.changed > 0).slice(0, RESULTS_SHOWN);
  return (
    <ul className="tabular-nums">
      {result.failed.after > 0 && (
        <li>The draft fails in {counted(result.failed.after, "case")}.</li>
      )}
      {changed.map((each) => (
        <li key={each.path}>
          <bdi>{factLabel(each.path, facts)}</bdi>:{" "}
          {changeInWords(each, findFact(each.path, facts))}
          {each.total && " over all cases"}
        </li>
      ))}
    </ul>
  );
}

/** The draft's back-test in a few lines, with a button that opens the whole. */
export function BacktestBrief(props: BacktestProps): ReactNode {
  const { overview, backtest } = useBacktest(props);
  const [isOpen, setOpen] = useState(false);
  if (!overview.data) return null;
  if (overview.data.readers) {
    return (
      <LookupBacktests readers={overview.data.readers}>
        {(rule) => <BacktestBrief {...props} rule={rule} lookup={props.rule} />}
      </LookupBacktests>
    );
  }
  if (overview.data.obstacle) return <Callout>{overview.data.obstacle}</Callout>;
  const isCurrent = backtest && !outdatedBy(backtest, overview.data);
  const result = isCurrent && backtest.status === "done" ? backtest.result : undefined;
  const state =
    isCurrent && backtest.status === "running"
      ? "A back-test is running"
      : "This draft has not been back-tested";
  function close(): void {
    setOpen(false);
    void overview.mutate();
  }
  return (
    <>
      <Callout
        tone={result?.failed.after ? "warning" : result ? "accent" : "neutral"}
        title={
          result
            ? `Back-test: ${headlineOf(result).replace(/^./, (first) => first.toLowerCase())}`
            : state
        }
        action={
          <Button size="sm" onClick={() => setOpen(true)}>
            {result ? "See the back-test" : "Back-test it"}
          </Button>
        }
      >
        {result && <Figures app={props.app} result={result} />}
      </Callout>
      {isOpen && <BacktestDialog {...props} onClose={close} />}
    </>
  );
}
