import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { JsonObject } from "@engine/json";
import type { LeafNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import type { TraceStep } from "@engine/tree/trace";

/** What the inspector gives the editor of one class of leaf. The editor keeps no copy of it. */
export interface LeafEditorProps {
  app: number;
  node: LeafNode;
  /**
   * Replaces the node's fields as one step of the rule's undo history.
   * Changes that follow each other under one `merge` key, such as keystrokes, make one step.
   */
  onChange: (fields: JsonObject, options?: { merge?: string; exactNumbers?: string[] }) => void;
  undo: () => void;
  redo: () => void;
  readOnly: boolean;
  facts: readonly Fact[];
  problems: readonly Problem[];
  /** The node's part in the latest Try. */
  step?: TraceStep;
}
