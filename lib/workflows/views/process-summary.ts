import { isEndState, titleOf, workflowTitle } from "@/lib/domain/workflows/definition";
import { valueOf, valueText } from "@/lib/domain/workflows/field-values";
import type { User } from "../actors";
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
  /** The first three fields that have a value, to tell one process from another in a list. */
  preview: { title: string; text: string }[];
}

export function processSummary({
  row,
  version: { definition },
  state,
  process,
}: StoredProcess): ProcessSummary {
  const texts = definition.fields.map((field) => ({
    title: titleOf(field),
    text: valueText(valueOf(process.fields, field.name)).slice(0, 120),
  }));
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
    preview: texts.filter(({ text }) => text !== "").slice(0, 3),
  };
}
