import type { Actor } from "@/lib/domain/workflows/access";
import { valueText } from "@/lib/domain/workflows/field-values";
import { CSV_MARK, csvLines } from "@/lib/platform/csv";
import { streamedFile } from "@/lib/platform/http/download";
import { setImmediate as breathe } from "node:timers/promises";
import {
  selectProcesses,
  storedProcesses,
  type ProcessQuery as Query,
} from "../processes/find-processes";
import type { StoredProcess } from "../processes/process-rows";
import { filterOf, type ProcessQuery } from "./process-lists";

const BATCH = 1000;
const COLUMNS = ["Process", "Workflow", "Version", "State", "Owner", "Started", "Changed"];

function rowOf(
  { row, version: { definition }, state, process }: StoredProcess,
  fields: string[],
): (string | number)[] {
  const values = new Map(
    process.fields.map(({ name, value }) => [
      name,
      typeof value === "number" ? value : valueText(value),
    ]),
  );
  const times = [row.created_at, row.updated_at].map((time) => new Date(time).toISOString());
  return [
    row.ref,
    definition.workflow_name,
    definition.version,
    state.name,
    row.owner_name,
    ...times,
    ...fields.map((name) => values.get(name) ?? ""),
  ];
}

async function* chunks(query: Query, fields: string[]): AsyncGenerator<string> {
  yield CSV_MARK + csvLines([[...COLUMNS, ...fields]]);
  const { newest } = await query
    .select((on) => on.fn.max("id").as("newest"))
    .executeTakeFirstOrThrow();
  // Reading by ranges of ids costs the same for every batch, whatever the filter.
  for (let top = newest ?? 0; top > 0; top -= BATCH) {
    const rows = await query
      .selectAll()
      .where("id", "<=", top)
      .where("id", ">", top - BATCH)
      .orderBy("id", "desc")
      .execute();
    if (rows.length > 0)
      yield csvLines((await storedProcesses(rows)).map((stored) => rowOf(stored, fields)));
    await breathe();
  }
}

/** Every process that the list would show, newest first, with a column for each declared field. */
export async function exportProcesses(
  actor: Actor,
  app: number,
  filter: ProcessQuery,
): Promise<Response> {
  const { query, stages } = await selectProcesses(actor, filterOf(actor, app, filter));
  const versions = new Set(stages.map(({ version }) => version));
  const fields = new Set(
    [...versions].flatMap(({ definition }) => definition.fields.map(({ name }) => name)),
  );
  return streamedFile(chunks(query, [...fields]), "processes.csv", "text/csv");
}
