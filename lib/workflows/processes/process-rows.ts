import { valueText, type FieldValues } from "@/lib/domain/workflows/field-values";
import type { Process, Work } from "@/lib/domain/workflows/process";
import type { RunningTimer } from "@/lib/domain/workflows/timers";
import { database, databaseKind } from "@/lib/platform/db/database";
import { canonicalJson } from "@engine/json";
import type { Selectable } from "kysely";
import { createHash } from "node:crypto";
import { stageById, stageNamed, type Stage } from "../definitions/stages";
import { ID } from "../ids";
import { noProcess } from "../refusals";
import type { WorkflowTables } from "../tables";

export type ProcessRow = Selectable<WorkflowTables["processes"]>;

/** A process with its row, its version and its state. */
export interface StoredProcess extends Omit<Stage, "id"> {
  row: ProcessRow;
  process: Process;
}

const SEARCHED_CHARACTERS = 2000;

export async function storedProcess(row: ProcessRow): Promise<StoredProcess> {
  const { version, state } = await stageById(row.stage);
  const process = {
    ...(JSON.parse(row.work ?? "{}") as Work),
    id: row.ref,
    owner: row.owner,
    state: state.name,
    visit: row.visit,
    fields: JSON.parse(row.fields) as FieldValues,
    timers: JSON.parse(row.timers) as RunningTimer[],
  };
  return { row, version, state, process };
}

/** With `lock`, no one else changes the process until the caller's transaction ends. */
export async function findProcess(
  app: number,
  id: string,
  { lock = false } = {},
): Promise<StoredProcess | undefined> {
  if (!ID.test(id)) return undefined;
  const row = await database()
    .selectFrom("processes")
    .selectAll()
    .where("ref", "=", id.toLowerCase())
    // A transaction on SQLite is the only writer anyway.
    .$if(lock && databaseKind() === "postgres", (query) => query.forUpdate())
    .executeTakeFirst();
  return row?.app === app ? storedProcess(row) : undefined;
}

export async function getProcess(
  app: number,
  id: string,
  options?: { lock: boolean },
): Promise<StoredProcess> {
  const found = await findProcess(app, id, options);
  if (!found) throw noProcess();
  return found;
}

export async function setRunning({ row }: StoredProcess, action: string | null): Promise<void> {
  await database()
    .updateTable("processes")
    .set({ running: action })
    .where("id", "=", row.id)
    .execute();
}

/** Stores what a locked process has become. A vote keeps the revision, so that others' votes stand. */
export async function writeProcess(
  before: StoredProcess,
  process: Process,
  now: number,
  isVote = false,
): Promise<StoredProcess> {
  const { id, owner, state, visit, fields: values, timers, ...work } = process;
  const fields = JSON.stringify(values);
  const hasMoved = visit !== before.row.visit;
  const changed = hasMoved || (fields !== before.row.fields && !isVote);
  const row = await database()
    .updateTable("processes")
    .set({
      stage: stageNamed(before.version, process.state).id,
      visit: process.visit,
      revision: before.row.revision + Number(changed),
      fields,
      timers: JSON.stringify(process.timers),
      search: searchText(before.row.owner_name, process),
      updated_at: now,
      work: JSON.stringify(work),
      entered_at: hasMoved ? now : enteredAt(before.row),
    })
    .where("id", "=", before.row.id)
    .returningAll()
    .executeTakeFirstOrThrow();
  if (fields !== before.row.fields) await indexValues(row.id, process.fields);
  return storedProcess(row);
}

/** The first release did not note it, and then the last change is the best guess. */
export function enteredAt(row: ProcessRow): number {
  return row.entered_at ?? row.updated_at;
}

function searchText(owner: string, { id, fields }: Process): string {
  const values = fields.map(({ value }) => valueText(value).slice(0, 200));
  return [id, owner, ...values]
    .join("\n")
    .replaceAll("\0", "")
    .toLowerCase()
    .slice(0, SEARCHED_CHARACTERS);
}

export function digestOf({ name, value }: FieldValues[number]): string {
  return createHash("sha256")
    .update(canonicalJson([name, value]))
    .digest("base64url")
    .slice(0, 22);
}

async function indexValues(process: number, fields: FieldValues): Promise<void> {
  await database().deleteFrom("process_values").where("process", "=", process).execute();
  for (let from = 0; from < fields.length; from += 500) {
    const rows = fields
      .slice(from, from + 500)
      .map((field) => ({ process, digest: digestOf(field) }));
    await database().insertInto("process_values").values(rows).execute();
  }
}
