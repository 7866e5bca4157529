import { toast } from "@/components/ui/toast";
import { applyEdit } from "@/lib/domain/rules/edit/apply-edit";
import { changedNodes, type Draft } from "@/lib/domain/rules/edit/draft";
import { EditRefused } from "@/lib/domain/rules/edit/edit";
import { record, redo, startHistory, undo, type History } from "@/lib/domain/rules/edit/history";
import { idAt, locate } from "@/lib/domain/rules/edit/places";
import type { SharedDraft } from "@/lib/rules/core/drafts";
import type { RuleDocument } from "@/lib/rules/core/rule-document";
import type { Author } from "@engine/ice/version-record";
import { sameJson } from "@engine/json";
import { linksOf } from "@engine/tree/walk";
import { createStore, type StoreApi } from "zustand";
import type { Selection } from "../canvas/spots";
import type { EditorState } from "./editor-state";
import type { Loss } from "./together/own-edits";

/** Something that only the person can decide. Nothing is saved until they have. */
export type Conflict =
  { kind: "edited"; theirs: RuleDocument } | { kind: "shared"; clashes: SharedDraft[] };

/** The whole state of an open rule; the panels see only its `EditorState` part. */
export interface OpenRuleState extends EditorState {
  history: History;
  setHistory: (history: History) => void;
  selection: Selection | null;
  setSelection: (selection: Selection | null) => void;
  /** What the server is known to hold. */
  saved: Draft;
  /** A save with no answer yet. The server may or may not hold it. */
  sent?: Draft;
  failure?: { message: string; willRetry: boolean };
  conflict?: Conflict;
  /** False when this browser could not keep a copy of the unsaved edits. */
  isBackedUp: boolean;
  /** The app's version when the rule was last read. */
  version: number;
  /** The other people who have the rule open. */
  others: readonly Author[];
  losses: readonly Loss[];
}

export type OpenRuleStore = StoreApi<OpenRuleState>;

type Start = Pick<
  OpenRuleState,
  "app" | "readOnly" | "saved" | "published" | "sharedWith" | "revision" | "hasDraft" | "version"
> &
  Pick<OpenRuleState, "flush" | "reload" | "detach">;

export function isSaved({ draft, saved, sent }: OpenRuleState): boolean {
  return draft === saved && !sent;
}

export function createEditorStore(start: Start): OpenRuleStore {
  return createStore<OpenRuleState>()((set, get) => {
    function travel(step: (history: History) => History): void {
      const { history, draft, readOnly, setHistory, setSelection, selectedId } = get();
      const next = step(history);
      if (readOnly || next === history) return;
      setHistory(next);
      const id = nodeToShow(draft, next.present, selectedId);
      setSelection(id === undefined ? null : { id });
    }

    return {
      ...start,
      draft: start.saved,
      history: startHistory(start.saved),
      isBackedUp: true,
      others: [],
      losses: [],
      setHistory(history) {
        if (history === get().history) return;
        const draft = filedLike(get().saved, history.present);
        const kept = (id: number | null): number | null =>
          id !== null && (draft.nodes.has(id) || locate(draft, id)) ? id : null;
        const [selectedId, tryFrom] = [kept(get().selectedId), kept(get().tryFrom)];
        const selection = selectedId === null ? null : withoutMoved(get().selection, draft);
        set({
          history: { ...history, present: draft },
          draft,
          steps: null,
          selectedId,
          selection,
          tryFrom,
        });
      },
      apply(edit, options) {
        const { history, draft, readOnly, setHistory } = get();
        if (readOnly) return false;
        try {
          setHistory(record(history, applyEdit(draft, edit), options?.merge));
          return true;
        } catch (error) {
          if (!(error instanceof EditRefused)) throw error;
          toast.error(error.message);
          return false;
        }
      },
      undo: () => travel(undo),
      redo: () => travel(redo),

      selection: null,
      selectedId: null,
      setSelection(selection) {
        const history = { ...get().history, merge: undefined };
        set({ selection, selectedId: selection?.id ?? null, history });
      },
      select: (id) => get().setSelection(id === null ? null : { id }),
      reveal: (id) => get().setSelection({ id }),

      panel: "inspector",
      openPanel: (panel) => set({ panel }),
      tryFrom: null,
      tryNode: (tryFrom) => set({ tryFrom, panel: "try" }),
      steps: null,
      setSteps: (steps) => set({ steps }),
      problems: [],
      setProblems: (problems) => set({ problems }),
      labels: null,
      counts: null,
      setLabels: (labels, counts) => set({ labels, counts: counts ?? null }),
    };
  });
}

/** The others of a selection are known by their places, so they drop out when they move. */
function withoutMoved(selection: Selection | null, draft: Draft): Selection | null {
  if (!selection?.also) return selection;
  return {
    ...selection,
    also: selection.also.filter(({ id, place }) => idAt(draft, place) === id),
  };
}

/** A rule's folder and switch are no part of its draft: undo must not bring old ones back. */
export function filedLike({ rule: { folder, enabled } }: Draft, draft: Draft): Draft {
  if (draft.rule.folder === folder && draft.rule.enabled === enabled) return draft;
  return { ...draft, rule: { ...draft.rule, folder, enabled } };
}

/** After undo or redo, the node that shows best what happened; none for the rule's settings. */
function nodeToShow(before: Draft, after: Draft, selected: number | null): number | undefined {
  const changed = changedNodes(before, after);
  const touched = changed.find((node) => {
    const old = before.nodes.get(node.id);
    return !old || sameJson(linksOf(old), linksOf(node));
  });
  const isStillThere = selected !== null && after.nodes.has(selected) && changed.length > 0;
  return touched?.id ?? (isStillThere ? selected : changed[0]?.id);
}
