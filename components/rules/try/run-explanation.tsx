"use client";
import { Callout } from "@/components/ui/callout";
import { CodeBlock } from "@/components/ui/code-block";
import { failureInWords } from "@/lib/domain/rules/describe/failures";
import type { RunWording } from "@/lib/domain/rules/describe/findings";
import { outlineOf, type Outcome } from "@/lib/domain/rules/describe/outline";
import { whyNot } from "@/lib/domain/rules/describe/reasons";
import { headlineOf, missingFacts } from "@/lib/domain/rules/describe/run-summary";
import { factInWords } from "@/lib/domain/rules/describe/values";
import { scopesOf } from "@/lib/domain/rules/facts/scope";
import { changedFacts } from "@engine/roam/flatten";
import type { RuleNode } from "@engine/tree/model";
import type { RuleRun } from "@engine/tree/request";
import type { TraceStep } from "@engine/tree/trace";
import { byId } from "@engine/tree/walk";
import { listed } from "@engine/words";
import clsx from "clsx";
import { useMemo, type ReactNode } from "react";
import { useWording } from "../inspector/use-wording";
import { ChangedFacts } from "./changed-facts";
import { RunSteps } from "./run-steps";

const TONES = { TRUE: "success", FALSE: "neutral", NONE: "neutral", SHUT_DOWN: "danger" } as const;
const MOST_REASONS = 5;

export interface RunExplanationProps {
  /** Stands below the changed facts. */
  children?: ReactNode;
  app: number;
  /** Without `steps`, only the answer and the changed facts are shown. */
  run: RuleRun;
  /** The facts that the run was given. */
  given: object;
  /** The nodes that ran. One that is not here is shown by its id. */
  nodes: readonly RuleNode[];
  /** The run's clock. */
  ts?: number;
  /** What ran, as the start of a sentence. */
  subject?: string;
  onSelectNode?: (id: number) => void;
  /** Gets the run's steps without those for the items of a For each that are not in view. */
  onShowSteps?: (steps: TraceStep[]) => void;
}

function Block({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="flex flex-col gap-1">
      <h3 className="text-xs font-semibold text-muted">{title}</h3>
      {children}
    </div>
  );
}

function Reasons({
  run,
  root,
  wording,
}: {
  run: RuleRun;
  root?: Outcome;
  wording: RunWording;
}): ReactNode {
  const reasons = useMemo(() => (root ? whyNot(root, wording) : []), [root, wording]);
  if (reasons.length === 0) return run.error && failureInWords(run.error.message, wording.facts);
  return (
    <ul
      aria-label="Why"
      className={clsx("space-y-1 pt-0.5", reasons.length > 1 && "list-disc pl-4")}
    >
      {reasons.slice(0, MOST_REASONS).map(({ text }, at) => (
        <li key={at}>{text}</li>
      ))}
      {reasons.length > MOST_REASONS && (
        <li>The list below gives {reasons.length - MOST_REASONS} more.</li>
      )}
    </ul>
  );
}

function AsJson({ run }: { run: RuleRun }): ReactNode {
  return (
    <details>
      <summary className="w-fit text-xs text-muted">Resulting facts as JSON</summary>
      <CodeBlock
        label="Resulting facts"
        className="mt-2 max-h-80"
        code={JSON.stringify(run.facts, null, 2)}
      />
    </details>
  );
}

/** One run in words: its answer and why, the facts that changed or were missing, and each node. */
export function RunExplanation(props: RunExplanationProps): ReactNode {
  const { app, run, given, nodes, ts, subject = "The rule", onSelectNode } = props;
  const names = useWording(app);
  const { root, wording } = useMemo(() => {
    const index = byId(nodes);
    const book = { findNode: (id: number) => index.get(id), findRule: () => undefined };
    const outline = outlineOf(run.steps ?? [], book.findNode);
    // What the rule sets may be money too, listed or not.
    const last = outline && scopesOf(outline.id, book, names.facts ?? []).at(-1);
    return { root: outline, wording: { ...names, ts, facts: last?.facts ?? names.facts } };
  }, [run, nodes, names, ts]);
  const missing = missingFacts(run).map((path) => factInWords(path, wording.facts));
  return (
    <div className="flex flex-col gap-4">
      <div role="status" className="flex flex-col gap-2">
        <Callout tone={run.state ? TONES[run.state] : "neutral"} title={headlineOf(run, subject)}>
          <Reasons run={run} root={root} wording={wording} />
        </Callout>
        {missing.length > 0 && (
          <Callout
            tone="warning"
            title={missing.length === 1 ? "A fact was missing" : "Facts were missing"}
          >
            It looked for {listed(missing, "and", 20)}.
          </Callout>
        )}
      </div>
      <Block title="Changed facts">
        <ChangedFacts changes={changedFacts(given, run.facts)} facts={wording.facts} />
      </Block>
      {props.children}
      {root && (
        <Block title="Node by node">
          <RunSteps
            root={root}
            wording={wording}
            onSelectNode={onSelectNode}
            onShowSteps={(shown) =>
              props.onShowSteps?.(run.steps?.filter((step) => shown.has(step)) ?? [])
            }
          />
        </Block>
      )}
      {run.logs && (
        <Block title="Log">
          <CodeBlock label="Log" wrap className="max-h-60" code={run.logs.join("\n")} />
        </Block>
      )}
      <AsJson run={run} />
    </div>
  );
}
