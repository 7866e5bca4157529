"use client";
import { toDraft } from "@/lib/domain/rules/edit/draft";
import { overlay } from "@/lib/domain/rules/edit/marks";
import type { RuleTree } from "@engine/tree/model";
import { useCallback, useMemo, useState, type ReactNode } from "react";
import { useWording } from "../inspector/use-wording";
import type { Selection } from "./spots";
import { TreeCanvas } from "./tree-canvas";
import type { Decorations } from "./use-flow-elements";

export interface TreeViewProps extends Decorations {
  app: number;
  tree: RuleTree;
  /** Marks what is new or changed since this tree, and shows what was removed where it stood. */
  before?: RuleTree | null;
  /** Selects this node and brings it into view, each time it changes. */
  selectedId?: number | null;
  onSelect?: (id: number | null) => void;
  /** The accessible name; the rule's name by default. */
  label?: string;
  /** Must give it a height. */
  className?: string;
}

/**
 * Any rule's tree, to look at but not to edit.
 * @example <TreeView app={app} tree={draft} before={published} className="h-96 rounded-lg border" />
 */
export function TreeView(props: TreeViewProps): ReactNode {
  const {
    app,
    tree,
    before,
    selectedId = null,
    onSelect,
    label,
    className = "h-full",
    ...shown
  } = props;
  const { rule, nodes } = tree;
  const { draft, marks } = useMemo(() => {
    const after = toDraft({ rule, nodes });
    return before ? overlay(toDraft(before), after) : { draft: after, marks: undefined };
  }, [rule, nodes, before]);

  const asked = selectedId === null ? null : { id: selectedId };
  const [selection, setSelection] = useState<Selection | null>(asked);
  const [lastAsked, setLastAsked] = useState(selectedId);
  if (selectedId !== lastAsked) {
    setLastAsked(selectedId);
    if (selectedId !== selection?.id) setSelection(asked);
  }
  const select = useCallback(
    (next: Selection | null) => {
      setSelection(next);
      onSelect?.(next?.id ?? null);
    },
    [onSelect],
  );

  return (
    <TreeCanvas
      isInPage
      marks={marks}
      {...shown}
      label={label ?? (rule.name || `Rule ${rule.id}`)}
      draft={draft}
      wording={useWording(app)}
      selection={selection}
      onSelect={select}
      startsAt={({ id, kids }) => kids.length === 0 && Boolean(marks?.has(id))}
      className={className}
    />
  );
}
