import type { Path, WorkflowProblem } from "@/lib/domain/workflows/problem";
import { createContext, use } from "react";

/** What the cards show beyond the definition. Parts are known by the keys of their paths. */
export interface DiagramView {
  idPrefix: string;
  editable: boolean;
  selected?: string;
  select?: (path: Path) => void;
  open?: () => void;
  /** Each part's worst problem. */
  problems: ReadonlyMap<string, WorkflowProblem>;
  /** The state that a process is in, and those that it has been in. */
  current?: string;
  visited?: ReadonlySet<string>;
}

export const DiagramContext = createContext<DiagramView>({
  idPrefix: "",
  editable: false,
  problems: new Map(),
});

export function useDiagram(): DiagramView {
  return use(DiagramContext);
}
