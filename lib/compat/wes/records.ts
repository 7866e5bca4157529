import { EVERYONE } from "@/lib/domain/workflows/definition";
import { hideSecrets, withoutHooks } from "@/lib/domain/workflows/secrets";
import { stageById } from "@/lib/workflows/definitions/stages";
import { sourceOfState, type Version } from "@/lib/workflows/definitions/versions";
import { MOVING, type HistoryEntry } from "@/lib/workflows/processes/history";
import type { StoredProcess } from "@/lib/workflows/processes/process-rows";
import type { Task } from "@/lib/workflows/processes/tasks";
import type { Json, JsonObject } from "@engine/json";

// Floe's records in the shapes of WES's.

type WesRecord = Record<string, unknown>;

function roleLists({ definition }: Version): WesRecord {
  return {
    create_access_roles: definition.create_access_roles ?? [EVERYONE],
    read_access_roles: definition.read_access_roles ?? [EVERYONE],
  };
}

export function deployedRecord(version: Version): WesRecord {
  const { workflow_name, version: workflow_version } = version.definition;
  return {
    workflow_name,
    workflow_version,
    ...roleLists(version),
    deployed_at: version.deployedAt,
    deployed_by: version.deployedBy.id,
  };
}

export function schemaRecord(version: Version): WesRecord {
  const {
    workflow_name: name,
    start_state,
    end_state,
    auto_delete_after_end = false,
  } = version.definition;
  const { fields, states, process_init_check } = hideSecrets(version.source);
  return {
    _id: version.ref,
    name,
    version: version.definition.version,
    start_state,
    end_state,
    settings: { ...roleLists(version), auto_delete_after_end, process_init_check },
    fields: fields ?? [],
    states,
    created_at: version.deployedAt,
    created_by: version.deployedBy.id,
  };
}

export function fieldRecords({ source }: Version): Json {
  return withoutHooks({ fields: source.fields ?? [] }).fields;
}

export function stateRecord({ version, state }: StoredProcess): WesRecord | undefined {
  const { events, ...shown } = sourceOfState(version, state);
  return withoutHooks({ states: [shown] }).states[0];
}

export function summaryRecord({ row, version: { definition }, state }: StoredProcess): WesRecord {
  return {
    _id: row.ref,
    workflow_name: definition.workflow_name,
    workflow_version: definition.version,
    current_state: state.name,
    created_at: row.created_at,
    created_by: row.owner,
    updated_at: row.updated_at,
  };
}

/** As in WES, corrections are not among them; nor are comments and the handing on of tasks. */
export function historyRecords(entries: HistoryEntry[]): WesRecord[] {
  return entries.filter(({ kind }) => MOVING.some((each) => each === kind)).map(historyRecord);
}

function historyRecord(entry: HistoryEntry): WesRecord {
  return {
    before_state: entry.from,
    current_state: entry.to,
    created_at: entry.at,
    user_id: entry.user.id,
    message: entry.message ?? null,
    worker_id: entry.task ?? null,
    changed_fields: entry.changes.map(({ name, before, after }) => ({
      name,
      before_value: before,
      current_value: after,
    })),
    rule: entry.rule,
  };
}

const WORKER_TYPES = {
  start: { type: "process", priority: 5 },
  action: { type: "state_action", priority: 3 },
  timer: { type: "state_job", priority: 1 },
  event: undefined,
};

export async function workerRecord(task: Task): Promise<WesRecord> {
  const { state } = await stageById(task.stage);
  const succeeded = task.status === "done";
  const result = JSON.parse(task.result ?? "{}") as JsonObject;
  const ending = {
    ended_at: task.ended_at,
    success: succeeded,
    response: succeeded ? result : { error: task.error, ...result, process_id: task.process },
  };
  return {
    _id: task.ref,
    ...WORKER_TYPES[task.kind],
    init_at: task.created_at,
    started_at: task.started_at,
    ...(task.status !== "running" && ending),
    meta: {
      process: task.process,
      state: state.name,
      action: task.kind === "action" ? task.name : undefined,
    },
  };
}
