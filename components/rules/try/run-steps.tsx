"use client";
import { Button } from "@/components/ui/button";
import type { RunWording } from "@/lib/domain/rules/describe/findings";
import { flattenOutline, verdictOf, type Outcome } from "@/lib/domain/rules/describe/outline";
import { titleOf } from "@/lib/domain/rules/describe/reasons";
import { useMemo, useState, type ReactNode } from "react";
import { OutcomeDetails } from "./outcome-details";
import { VerdictBadge } from "./verdict";

const PAGE = 100;
const INDENT_PX = 12;
const MOST_INDENTS = 8;

interface RunStepsProps {
  root: Outcome;
  wording: RunWording;
  onSelectNode?: (id: number) => void;
}

/** Steps that one cause kept from running need that cause only once. */
function repeatsReason(outcome: Outcome): boolean {
  const siblings = outcome.parent?.children ?? [];
  if (outcome.step) return false;
  return Boolean(outcome.parent?.step?.skipped) || siblings.find((each) => !each.step) !== outcome;
}

/** Every node of a run with its answer, as an indented list. */
export function RunSteps({ root, wording, onSelectNode }: RunStepsProps): ReactNode {
  const lines = useMemo(() => flattenOutline(root), [root]);
  const [shown, setShown] = useState(PAGE);

  function title(outcome: Outcome): ReactNode {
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
              <VerdictBadge verdict={verdictOf(outcome)} />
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
