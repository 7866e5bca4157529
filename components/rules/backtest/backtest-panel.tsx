"use client";
import { useSession } from "@/components/shell/session";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { Loaded } from "@/components/ui/loaded";
import { Progress } from "@/components/ui/progress";
import { toastError } from "@/components/ui/toast";
import type { ReadingOptions } from "@/lib/rules/backtest/cases/reading";
import type { BacktestOverview } from "@/lib/rules/backtest/overview";
import type { BacktestProgress } from "@/lib/rules/backtest/run-backtest";
import type { BacktestFailure } from "@/lib/rules/backtest/apart";
import { counted } from "@engine/words";
import { useState, type ReactNode } from "react";
import { BacktestResultView } from "./backtest-result";
import { LookupBacktests } from "./lookup-backtests";
import { SourceBar } from "./source-bar";
import { outdatedBy, useBacktest, type BacktestProps, type BacktestSession } from "./use-backtest";

function Running({
  progress,
  onCancel,
}: {
  progress: BacktestProgress;
  onCancel?: () => void;
}): ReactNode {
  const { total, changed, share } = progress;
  return (
    <div className="flex flex-col gap-2 rounded-lg border p-4">
      <div className="flex items-center justify-between gap-4">
        <p className="tabular-nums">
          {total === 0
            ? "Reading the cases…"
            : `Ran ${counted(total, "case")} so far, with ${counted(changed, "change")}.`}
        </p>
        {onCancel && (
          <Button size="sm" onClick={onCancel}>
            Cancel back-test
          </Button>
        )}
      </div>
      <Progress label="Back-test" value={total === 0 ? undefined : Math.round(share * 100)} />
    </div>
  );
}

function Failed({
  failure,
  onAnswer,
}: {
  failure: BacktestFailure;
  onAnswer: (options: ReadingOptions) => void;
}): ReactNode {
  const { message, question } = failure;
  return (
    <Callout
      tone={question ? "warning" : "danger"}
      title={question ? "How should the file be read?" : "The back-test could not be run"}
    >
      {message}
      {question && (
        <div className="mt-2 flex flex-wrap gap-2">
          {question.choices.map(({ value, label }) => (
            <Button key={value} size="sm" onClick={() => onAnswer({ [question.option]: value })}>
              {label}
            </Button>
          ))}
        </div>
      )}
    </Callout>
  );
}

function Outcome({
  app,
  overview,
  session,
}: {
  app: number;
  overview: BacktestOverview;
  session: BacktestSession;
}): ReactNode {
  const canRun = useSession().can("editor");
  // One file can raise several questions, one after the other.
  const [answers, setAnswers] = useState<ReadingOptions & { file?: number }>({});
  const { backtest } = session;
  if (!backtest) {
    return (
      <p className="text-muted">
        No back-test yet. It runs the draft and the published version on past cases, and shows what
        would have come out differently.
      </p>
    );
  }
  function answer(options: ReadingOptions): void {
    const file = backtest?.file ?? undefined;
    const request = { ...(answers.file === file && answers), ...options, file };
    setAnswers(request);
    session.start(request).catch(toastError);
  }
  if (backtest.status === "cancelled") return <Callout>The back-test was cancelled.</Callout>;
  if (backtest.status === "failed") return <Failed failure={backtest.failure} onAnswer={answer} />;
  if (backtest.status === "running") {
    return (
      <Running
        progress={backtest.progress}
        onCancel={canRun ? () => void session.cancel().catch(toastError) : undefined}
      />
    );
  }
  const outdated = outdatedBy(backtest, overview);
  return (
    <>
      {outdated && <Callout tone="warning">{outdated} Run it again.</Callout>}
      {!outdated && !overview.hasDraft && (
        <Callout tone="accent">
          There is no unpublished change. Make one, then run this again to see the effect.
        </Callout>
      )}
      <BacktestResultView key={backtest.id} app={app} backtest={backtest} />
    </>
  );
}

/** Back-tests a rule's draft, and shows the latest result that anyone got for it. */
export function BacktestPanel(props: BacktestProps): ReactNode {
  const session = useBacktest(props);
  const canRun = useSession().can("editor");
  return (
    <Loaded query={session.overview}>
      {(overview) =>
        overview.readers ? (
          <LookupBacktests readers={overview.readers}>
            {(rule) => <BacktestPanel {...props} rule={rule} lookup={props.rule} />}
          </LookupBacktests>
        ) : overview.obstacle ? (
          <Callout tone="warning">{overview.obstacle}</Callout>
        ) : (
          <div className="flex flex-col gap-4">
            {canRun && <SourceBar app={props.app} overview={overview} session={session} />}
            <Outcome app={props.app} overview={overview} session={session} />
          </div>
        )
      }
    </Loaded>
  );
}
