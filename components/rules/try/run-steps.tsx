"use client";
import { Button } from "@/components/ui/button";
import type { RunWording } from "@/lib/domain/rules/describe/findings";
import { armOf, withPlainIfs } from "@/lib/domain/rules/describe/if-words";
import { flattenOutline, verdictOf, type Outcome } from "@/lib/domain/rules/describe/outline";
import { titleOf } from "@/lib/domain/rules/describe/reasons";
import type { TraceStep } from "@engine/tree/trace";
import { useMemo, useState, type ReactNode } from "react";
import { ItemStepper } from "./item-stepper";
import { OutcomeDetails } from "./outcome-details";
import { VerdictBadge } from "./verdict";

const PAGE = 100;
const INDENT_PX = 12;
const MOST_INDENTS = 8;

interface RunStepsProps {
  root: Outcome;
  wording: RunWording;
  onSelectNode?: (id: number) => void;
  /** Gets the steps in view, after another item of a For each was chosen. */
  onShowSteps?: (steps: Set<TraceStep | undefined>) => void;
}

/** Steps that one cause kept from running need that cause only once. */
function repeatsReason(outcome: Outcome): boolean {
  const siblings = outcome.parent?.children ?? [];
  if (outcome.step) return armOf(outcome) === "then" && outcome.step.skipped === "guard";
  return Boolean(outcome.parent?.step?.skipped) || siblings.find((each) => !each.step) !== outcome;
}

/** The lines of a run with one turn of each For each: the chosen one, or else the first. */
function linesOf(root: Outcome, chosen: readonly Outcome[]): ReturnType<typeof flattenOutline> {
  return flattenOutline(root, ({ turn, parent }) => {
    const wanted = turn && chosen.findLast((each) => each.parent === parent)?.turn;
    return !turn || turn.position === (wanted?.position ?? 0);
  });
}

/** Every node of a run with its answer, as an indented list. */
export function RunSteps({ root, wording, onSelectNode, onShowSteps }: RunStepsProps): ReactNode {
  const [chosen, setChosen] = useState<Outcome[]>([]);
  const lines = useMemo(() => withPlainIfs(linesOf(root, chosen)), [root, chosen]);
  const [shown, setShown] = useState(PAGE);

  function choose(turn: Outcome): void {
    const next = [...chosen.filter((each) => each.parent !== turn.parent), turn];
    setChosen(next);
    onShowSteps?.(new Set(linesOf(root, next).map(({ outcome }) => outcome.step)));
  }

  function title(outcome: Outcome): ReactNode {
    if (outcome.turn) return <ItemStepper turn={outcome} wording={wording} onChange={choose} />;
    const text = <bdi>{`${outcome.isGuard ? "Only if: " : ""}${titleOf(outcome, wording)}`}</bdi>;
    if (!onSelectNode || outcome.step?.calledRule !== undefined) return <span>{text}</span>;
    return (
      <button
        type="button"
        className="text-start hover:underline"
        onClick={() => onSelectNode(outcome.id)}
      >
        {text}
      </button>
    );
  }

  return (
    <>
      <ol aria-label="Node by node" className="flex flex-col">
        {lines.slice(0, shown).map(({ outcome, depth }, at) => (
          <li
            key={at}
            className="border-t py-1.5 first:border-t-0"
            style={{ marginLeft: Math.min(depth, MOST_INDENTS) * INDENT_PX }}
          >
            <div className="flex items-start justify-between gap-2 wrap-anywhere">
              {title(outcome)}
              <VerdictBadge verdict={verdictOf(outcome)} node={outcome.node} />
            </div>
            {!repeatsReason(outcome) && <OutcomeDetails outcome={outcome} wording={wording} />}
          </li>
        ))}
      </ol>
      {lines.length > shown && (
        <Button size="sm" className="self-start" onClick={() => setShown(shown + PAGE)}>
          Show more ({lines.length - shown} left)
        </Button>
      )}
    </>
  );
}
