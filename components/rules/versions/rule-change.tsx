"use client";

import { Card } from "@/components/ui/card";
import { treeDifferences } from "@/lib/domain/rules/diff/tree-differences";
import { isLookup } from "@engine/lookups/names";
import type { RuleTree } from "@engine/tree/model";
import { useMemo, useRef, useState, type ReactNode } from "react";
import { TreeView } from "../canvas/tree-view";
import { useWording } from "../inspector/use-wording";
import { LookupChange } from "../lookups/lookup-change";
import { DifferenceList } from "./difference-list";
import { LeafComparisons } from "./leaf-comparisons";

interface RuleChangeProps {
  app: number;
  /** Null where the rule does not exist. */
  before: RuleTree | null;
  after: RuleTree | null;
  /** What the change does, such as its tests and its back-test. */
  children?: ReactNode;
}

export function RuleChange(props: RuleChangeProps): ReactNode {
  const { rule } = props.after ?? props.before ?? {};
  if (!isLookup(rule)) return <TreeChange {...props} />;
  return (
    <>
      <LookupChange {...props} />
      {props.children}
    </>
  );
}

/** One rule's change: first in words, then what it does, and last in detail and as a picture. */
function TreeChange({ app, before, after, children }: RuleChangeProps): ReactNode {
  const wording = useWording(app);
  const differences = useMemo(
    () => treeDifferences(before, after, wording),
    [before, after, wording],
  );
  const [selected, setSelected] = useState<number | null>(null);
  const picture = useRef<HTMLDivElement>(null);
  const tree = after ?? before;
  function show(node: number | null): void {
    setSelected(node);
    if (node !== null) picture.current?.scrollIntoView({ block: "nearest" });
  }
  return (
    <div className="flex flex-col gap-4">
      <Card flush title="What changes">
        <div className="max-h-64 overflow-y-auto">
          <DifferenceList differences={differences} onShow={show} />
        </div>
      </Card>
      {children}
      {after && <LeafComparisons before={before} after={after} wording={wording} />}
      {tree && (
        <div ref={picture}>
          <TreeView
            app={app}
            tree={tree}
            before={after && before}
            selectedId={selected}
            onSelect={setSelected}
            className="h-80 rounded-lg border md:h-104"
          />
        </div>
      )}
    </div>
  );
}
