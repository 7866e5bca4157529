import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Edit } from "@/lib/domain/rules/edit/edit";
import type { RuleName } from "@/lib/rules/core/rule-document";
import type { Problem } from "@engine/tree/problem";
import type { TraceStep } from "@engine/tree/trace";
import type { Counts } from "../canvas/flow/arrow-words";

/** What the panels beside the canvas may read and do. */
export interface EditorState {
  app: number;
  draft: Draft;
  /** Null until the rule is first published. */
  published: Draft | null;
  readOnly: boolean;
  /** For each node that other published rules use too: those rules. */
  sharedWith: Readonly<Record<number, RuleName[]>>;

  /** Makes one step of the undo history; edits in a row under one `merge` key share a step. */
  apply: (edit: Edit, options?: { merge?: string }) => boolean;
  undo: () => void;
  redo: () => void;
  /** Gives this rule its own copy of a shared node and of all that is under it. */
  detach: (id: number) => Promise<void>;

  /** Null shows the rule's own settings. The node may be missing from the draft. */
  selectedId: number | null;
  select: (id: number | null) => void;
  /** Selects a node, opens the groups above it and brings it into view. */
  reveal: (id: number) => void;

  /** The open side panel: `inspector`, `try`, `problems` or another of `PANELS`. */
  panel: string;
  openPanel: (panel: string) => void;
  /** The node that Try starts from; null for the whole rule. */
  tryFrom: number | null;
  /** Sets `tryFrom` and opens the Try panel. */
  tryNode: (id: number | null) => void;
  /** The run that the canvas shows. Any edit clears it. */
  steps: readonly TraceStep[] | null;
  setSteps: (steps: readonly TraceStep[] | null) => void;
  problems: readonly Problem[];
  setProblems: (problems: readonly Problem[]) => void;
  /** Short words shown on nodes, such as how often each passed. */
  labels: ReadonlyMap<number, string> | null;
  /** The logged decisions behind those words, if that is what they tell. */
  counts: Counts | null;
  setLabels: (labels: ReadonlyMap<number, string> | null, counts?: Counts) => void;

  /** Names the draft that the server holds. It changes with each save. */
  revision: string;
  /** Whether the server holds changes that are not published. */
  hasDraft: boolean;
  /** Saves what is pending. False if the server does not have it all; the person has been told. */
  flush: () => Promise<boolean>;
  /** Reads the rule again, as after a publish or a rollback. Unsaved edits are kept. */
  reload: () => Promise<void>;
}
