import { isEndState, titleOf, workflowTitle } from "@/lib/domain/workflows/definition";
import { previewOf, type Glimpse } from "@/lib/domain/workflows/field-words";
import { isOpen } from "@/lib/domain/workflows/tasks/holders";
import type { User } from "@/lib/domain/workflows/world";
import type { StoredProcess } from "../processes/process-rows";

export interface ProcessSummary {
  id: string;
  app: number;
  workflow: string;
  workflowTitle: string;
  version: number;
  state: string;
  stateTitle: string;
  finished: boolean;
  /** The action that is under way. */
  running: string | null;
  owner: User;
  createdAt: number;
  updatedAt: number;
  /** The earliest deadline of its open tasks. */
  dueAt?: number;
  /** The first three fields that have a value, to tell one process from another in a list. */
  preview: Glimpse[];
}

export function processSummary({
  row,
  version: { definition },
  state,
  process,
}: StoredProcess): ProcessSummary {
  const deadlines = (process.tasks ?? []).filter(isOpen).flatMap(({ dueAt }) => dueAt ?? []);
  return {
    id: row.ref,
    app: row.app,
    workflow: definition.workflow_name,
    workflowTitle: workflowTitle(definition),
    version: definition.version,
    state: state.name,
    stateTitle: titleOf(state),
    finished: isEndState(definition, state.name),
    running: row.running,
    owner: { id: row.owner, name: row.owner_name },
    createdAt: row.created_at,
    updatedAt: row.updated_at,
    dueAt: deadlines.length > 0 ? Math.min(...deadlines) : undefined,
    preview: previewOf(definition, process.fields),
  };
}
