"use client";
import { outcomeOf, outlineOf, verdictOf } from "@/lib/domain/rules/describe/outline";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { FindNode } from "@engine/tree/walk";
import { useMemo, type ReactNode } from "react";
import { useEditor } from "../editor/editor-context";
import { OutcomeDetails } from "../try/outcome-details";
import { useTried } from "../try/try-store";
import { VerdictBadge } from "../try/verdict";
import { useScope } from "./use-scope";

const NO_FACTS: readonly Fact[] = [];

/** What the selected node did in the run that the canvas shows, and why. */
export function LastTry({ id, wording }: { id: number; wording: Wording }): ReactNode {
  const steps = useEditor((state) => state.steps);
  const nodes = useEditor((state) => state.draft.nodes);
  const tried = useTried();
  // What the rule sets may be money too, listed or not.
  const { facts } = useScope(id, wording.facts ?? NO_FACTS);
  const outcome = useMemo(() => {
    const findNode: FindNode = (each) =>
      nodes.get(each) ?? tried?.calledNodes.find((node) => node.id === each);
    const root = steps && outlineOf(steps, findNode);
    return root && outcomeOf(root, id, findNode);
  }, [steps, nodes, tried, id]);
  if (!outcome) return null;
  return (
    <section aria-label="In the last try" className="flex flex-col gap-1.5 border-b p-4">
      <div className="flex items-center justify-between">
        <h3 className="font-medium">In the last try</h3>
        <VerdictBadge verdict={verdictOf(outcome)} node={outcome.node} />
      </div>
      <OutcomeDetails outcome={outcome} wording={{ ...wording, facts, ts: tried?.ts }} inFull />
    </section>
  );
}
