"use client";
import { Skeleton } from "@/components/ui/skeleton";
import { SharedValues } from "@/components/workbench/formula-editor/shared-values";
import type { LeafNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { createElement, Suspense, useCallback, type ComponentType, type ReactNode } from "react";
import { useShallow } from "zustand/react/shallow";
import { useEditor } from "../editor/editor-context";
import { useFacts } from "../facts/use-facts";
import type { LeafEditorProps } from "../leaves/leaf-editor";
import { viewOf } from "../leaves/views";
import { useWithLookups } from "../lookups/use-lookups";
import { useSharedValues } from "../lookups/use-shared-values";
import { FieldsAsJson } from "./fields-as-json";
import { OwnLeafEditor } from "./own-leaf-editor";
import { useScope } from "./use-scope";

function editorOf(node: LeafNode): ComponentType<LeafEditorProps> {
  const builtIn = viewOf(node)?.Editor;
  if (!builtIn) return OwnLeafEditor;
  return node.unreadableFields === undefined ? builtIn : FieldsAsJson;
}

interface LeafSectionProps {
  node: LeafNode;
  problems: readonly Problem[];
  /** In place of the editor of the leaf's class. */
  editor?: ComponentType<LeafEditorProps>;
}

/** Connects the editor of a leaf's class to the open rule. */
export function LeafSection({
  node,
  problems,
  editor = editorOf(node),
}: LeafSectionProps): ReactNode {
  const { id } = node;
  const { app, apply, undo, redo, readOnly } = useEditor(
    useShallow(({ app, apply, undo, redo, readOnly }) => ({ app, apply, undo, redo, readOnly })),
  );
  const step = useEditor((state) => state.steps?.findLast((each) => each.node === id));
  const { facts } = useScope(id, useWithLookups(app, useFacts(app).facts));
  const shared = useSharedValues(app, node);
  const onChange = useCallback<LeafEditorProps["onChange"]>(
    (fields, { merge, exactNumbers } = {}) => {
      const edit = { type: "set-fields" as const, id, fields, exactNumbers };
      apply(edit, { merge: merge && `${id} fields ${merge}` });
    },
    [apply, id],
  );
  const props = { app, node, onChange, undo, redo, readOnly, facts, problems, step };
  return (
    <SharedValues value={shared}>
      <Suspense fallback={<Skeleton />}>{createElement(editor, props)}</Suspense>
    </SharedValues>
  );
}
