"use client";

import { treeDifferences } from "@/lib/domain/rules/diff/tree-differences";
import { isLookup } from "@engine/lookups/names";
import type { RuleTree } from "@engine/tree/model";
import { useMemo, useState, type ReactNode } from "react";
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
}

export function RuleChange(props: RuleChangeProps): ReactNode {
  const { rule } = props.after ?? props.before ?? {};
  return isLookup(rule) ? <LookupChange {...props} /> : <TreeChange {...props} />;
}

/** One rule's change, in words and on its tree. */
function TreeChange({ app, before, after }: RuleChangeProps): ReactNode {
  const wording = useWording(app);
  const differences = useMemo(
    () => treeDifferences(before, after, wording),
    [before, after, wording],
  );
  const [selected, setSelected] = useState<number | null>(null);
  const tree = after ?? before;
  return (
    <div className="flex flex-col gap-4">
      <div className="grid overflow-hidden rounded-lg border md:grid-cols-[minmax(0,1fr)_minmax(0,2fr)]">
        <div className="max-h-64 overflow-y-auto max-md:border-b md:border-r">
          <DifferenceList differences={differences} onShow={setSelected} />
        </div>
        {tree && (
          <TreeView
            app={app}
            tree={tree}
            before={after && before}
            selectedId={selected}
            onSelect={setSelected}
            className="h-64"
          />
        )}
      </div>
      {after && <LeafComparisons before={before} after={after} wording={wording} />}
    </div>
  );
}
