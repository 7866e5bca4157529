"use client";
import { useApi } from "@/components/api/use-api";
import { Callout } from "@/components/ui/callout";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";
import { Loaded } from "@/components/ui/loaded";
import { Time } from "@/components/ui/time";
import type { OpenedDecision } from "@/lib/rules/decisions/open-decision";
import { useState, type ReactNode } from "react";
import { TreeView } from "../canvas/tree-view";
import { RunExplanation } from "../try/run-explanation";

function Opened({ app, opened }: { app: number; opened: OpenedDecision }): ReactNode {
  const { decision, tree, run, nodes, notice } = opened;
  const [selected, setSelected] = useState<number | null>(null);
  return (
    <div className="flex h-full max-md:flex-col">
      {tree && (
        <TreeView
          app={app}
          tree={tree}
          steps={run.steps}
          selectedId={selected}
          onSelect={setSelected}
          className="min-h-64 min-w-0 flex-1"
        />
      )}
      <div
        tabIndex={0}
        className="flex min-h-0 flex-col gap-4 overflow-y-auto p-4 *:shrink-0 not-first:md:w-100 not-first:md:border-l"
      >
        {notice && <Callout>{notice}</Callout>}
        <RunExplanation
          app={app}
          run={run}
          given={decision.facts}
          nodes={nodes}
          ts={decision.ts}
          onSelectNode={tree && setSelected}
        />
        <div className="flex flex-col gap-1">
          <h3 className="text-xs font-semibold text-muted">Given facts</h3>
          <CodeBlock
            label="Given facts"
            className="max-h-80"
            code={JSON.stringify(decision.facts, null, 2)}
          />
        </div>
      </div>
    </div>
  );
}

/** A logged decision on the canvas of the version that made it. */
export function DecisionDialog({
  app,
  id,
  onClose,
}: {
  app: number;
  id: number;
  onClose: () => void;
}): ReactNode {
  const query = useApi<OpenedDecision>(`/api/apps/${app}/decisions/${id}`, {
    revalidateOnFocus: false,
  });
  const { decision, tree } = query.data ?? {};
  const title = decision
    ? `${tree?.rule.name || `Decision ${id}`}, version ${decision.version}`
    : "Decision";
  const description = decision && (
    <>
      <Time value={decision.at} exact /> · <bdi>{decision.source}</bdi> · Trace{" "}
      <code className="font-mono text-xs">{decision.traceId}</code>
    </>
  );
  return (
    <Dialog
      size="full"
      flush={Boolean(decision)}
      title={title}
      description={description}
      onClose={onClose}
    >
      <Loaded query={query}>{(opened) => <Opened app={app} opened={opened} />}</Loaded>
    </Dialog>
  );
}
