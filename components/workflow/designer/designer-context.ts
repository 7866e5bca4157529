import { toast } from "@/components/ui/toast";
import type { Definition } from "@/lib/domain/workflows/definition";
import type { WorkflowProblem } from "@/lib/domain/workflows/problem";
import { createContext, use, useMemo } from "react";
import { useStore } from "zustand";
import type { DesignerState, DesignerStore } from "./designer-store";
import type { DraftKeeper } from "./draft-keeper";

export interface OpenWorkflow {
  store: DesignerStore;
  keeper: DraftKeeper;
}

export const DesignerContext = createContext<OpenWorkflow | null>(null);

export function useOpenWorkflow(): OpenWorkflow {
  const open = use(DesignerContext);
  if (!open) throw new Error("This only works inside the workflow designer.");
  return open;
}

export function useDesigner<T>(pick: (state: DesignerState) => T): T {
  return useStore(useOpenWorkflow().store, pick);
}

export function useDefinition(): Definition {
  return useDesigner((state) => state.design.definition);
}

/** Edits the design, and says why if the edit is refused. */
export function useEdit(): (...edit: Parameters<DesignerState["edit"]>) => void {
  const edit = useDesigner((state) => state.edit);
  return (change, merge) => {
    const refusal = edit(change, merge);
    if (refusal) toast.error(refusal, { id: "refused-edit" });
  };
}

/** Errors first. */
export function useProblems(): WorkflowProblem[] {
  const problems = useDesigner((state) => state.problems);
  const secrets = useDesigner((state) => state.secretProblems);
  return useMemo(
    () => [...problems, ...secrets].sort((a, b) => a.severity.localeCompare(b.severity)),
    [problems, secrets],
  );
}
