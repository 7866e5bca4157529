import { addStep, redo, startHistory, undo, type History } from "@/lib/domain/rules/edit/history";
import { checkDefinition } from "@/lib/domain/workflows/check-definition";
import type { Surroundings } from "@/lib/domain/workflows/check-targets";
import type { Definition } from "@/lib/domain/workflows/definition";
import type { Edited } from "@/lib/domain/workflows/edit/changes";
import type { Design } from "@/lib/domain/workflows/edit/design";
import { partOf, valueAt } from "@/lib/domain/workflows/edit/paths";
import type { Path, WorkflowProblem } from "@/lib/domain/workflows/problem";
import type { WorkflowReview } from "@/lib/workflows/definitions/reviews";
import type { WorkflowDetail } from "@/lib/workflows/views/workflow-views";
import { sameJson } from "@engine/json";
import { createStore, type StoreApi } from "zustand";

export type Panel = "details" | "fields" | "problems";

/** What the server knows of the workflow, besides the design. */
export interface ServerFacts {
  versions: WorkflowDetail["versions"];
  revision: number;
  hasDraft: boolean;
  surroundings: Surroundings;
  roles: string[];
  needsApproval?: boolean;
  review?: WorkflowReview;
}

export interface DesignerState extends ServerFacts {
  app: number;
  name: string;
  readOnly: boolean;
  history: History<Design>;
  design: Design;
  /** The design that the server holds. */
  saved: Design;
  trouble?: { message: string; kind: "passing" | "refused" | "conflict" };
  problems: WorkflowProblem[];
  /** What only the server can find, as of the last save. */
  secretProblems: WorkflowProblem[];
  /** Names that rules and programs may use already. They no longer follow their titles. */
  settledNames: ReadonlySet<string>;
  /** Empty for the workflow itself. */
  selection: Path;
  panel: Panel;
  /** Gives the reason when it refuses. Edits in a row with the same `merge` are undone as one. */
  edit: (change: (design: Design) => Edited, merge?: string) => string | undefined;
  /** Puts a whole other design in its place, as a step that can be undone. */
  replace: (design: Design) => void;
  replacements: number;
  setHistory: (history: History<Design>) => void;
  undo: () => void;
  redo: () => void;
  select: (part: Path) => void;
}

export type DesignerStore = StoreApi<DesignerState>;

export function namesIn({ states, fields }: Definition): Set<string> {
  const parts = [
    ...states,
    ...fields,
    ...fields.flatMap(({ columns = [] }) => columns),
    ...states.flatMap(({ actions }) => actions),
  ];
  return new Set(parts.map(({ name }) => name));
}

export function hasChanges({ hasDraft, design, saved }: DesignerState): boolean {
  return hasDraft || design !== saved;
}

/** The version on screen: the one that a draft would become, or else the deployed one. */
export function versionOf(state: DesignerState): number {
  const latest = state.versions[0]?.version ?? 0;
  return hasChanges(state) ? Math.max(latest + 1, state.design.definition.version) : latest;
}

type Start = ServerFacts &
  Pick<DesignerState, "app" | "name" | "readOnly" | "design" | "settledNames">;

export function createDesignerStore(start: Start): DesignerStore {
  const store = createStore<DesignerState>((set, get) => ({
    ...start,
    history: startHistory(start.design),
    saved: start.design,
    problems: [],
    secretProblems: [],
    selection: [],
    panel: "details",
    replacements: 0,

    edit(change, merge) {
      const { design, history, readOnly, surroundings, setHistory, select } = get();
      if (readOnly) return undefined;
      const { part, ...next } = change(design);
      if (!sameJson(design, next)) {
        // A draft always keeps the shape of a definition, so that it can always be drawn.
        const { definition, problems } = checkDefinition(next.definition, surroundings);
        if (!definition) return problems[0]?.message;
        setHistory(addStep(history, next, merge));
      }
      if (part) select(part);
      return undefined;
    },
    replace(design) {
      get().setHistory(addStep(get().history, design));
      const settledNames = namesIn(design.definition);
      set({ settledNames, selection: [], replacements: get().replacements + 1 });
    },
    setHistory(history) {
      const { selection, surroundings, readOnly } = get();
      const { definition } = history.present;
      set({
        history,
        design: history.present,
        // Those who only take part are not shown hooks, so a check would find them missing.
        problems: readOnly ? [] : checkDefinition(definition, surroundings).problems,
        selection: valueAt(definition, selection)
          ? selection
          : valueAt(definition, partOf(selection))
            ? partOf(selection)
            : [],
      });
    },
    undo: () => get().setHistory(undo(get().history)),
    redo: () => get().setHistory(redo(get().history)),
    select(selection) {
      const history = { ...get().history, merge: undefined };
      set({ selection, history, panel: selection[0] === "fields" ? "fields" : "details" });
    },
  }));
  store.getState().setHistory(store.getState().history);
  return store;
}
