"use client";
import { Callout } from "@/components/ui/callout";
import { useMemo, type ReactNode } from "react";
import { useEditor, useEditorStore } from "../editor/editor-context";
import type { FactsInput } from "../facts/facts-form";
import { SaveAsTest } from "../rule-tests/save-as-test";
import { ClientNote } from "./client-note";
import { RunExplanation } from "./run-explanation";
import type { Tried } from "./try-store";

interface TryResultProps {
  tried: Tried;
  /** What the form holds now. */
  input: FactsInput;
}

export function TryResult({ tried, input }: TryResultProps): ReactNode {
  const { run, given, ts, from, draft, calledNodes, client } = tried;
  const store = useEditorStore();
  const app = useEditor((state) => state.app);
  const ruleChanged = useEditor((state) => state.draft !== draft);
  const factsChanged = input.text !== tried.input.text || input.ts !== tried.input.ts;
  const nodes = useMemo(() => [...draft.nodes.values(), ...calledNodes], [calledNodes, draft]);
  return (
    <section aria-label="Result" className="flex flex-col gap-3 p-4">
      {(ruleChanged || factsChanged) && (
        <Callout tone="accent">
          The {ruleChanged ? "rule has" : "facts have"} changed since this result. Run it again.
        </Callout>
      )}
      {client && <ClientNote client={client} />}
      <RunExplanation
        {...{ app, run, given, nodes, ts }}
        subject={from === null ? "The rule" : "This part"}
        onSelectNode={(id) => store.getState().reveal(id)}
        onShowSteps={ruleChanged ? undefined : (steps) => store.getState().setSteps(steps)}
      >
        {!client && <SaveAsTest tried={tried} />}
      </RunExplanation>
    </section>
  );
}
