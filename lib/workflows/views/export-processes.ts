import { setImmediate as breathe } from "node:timers/promises";
import type { Actor } from "@engine/workflow/access";
import { valueText } from "@engine/workflow/field-values";
import Papa from "papaparse";
import {
  selectProcesses,
  storedProcesses,
  type ProcessQuery as Query,
} from "../processes/find-processes";
import type { StoredProcess } from "../processes/process-rows";
import { filterOf, type ProcessQuery } from "./process-lists";

const BATCH = 1000;
const COLUMNS = ["Process", "Workflow", "Version", "State", "Owner", "Started", "Changed"];

/** What a spreadsheet would take for the start of a formula, also after spaces and in wide forms. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/;

function csv(rows: (string | number)[][]): string {
  return `${Papa.unparse(rows, { escapeFormulae: FORMULA, quotes: (cell: unknown) => typeof cell === "string" && cell !== "" })}\r\n`;
}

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
  // The mark makes Excel read the file as UTF-8.
  yield `\uFEFF${csv([[...COLUMNS, ...fields]])}`;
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
      yield csv((await storedProcesses(rows)).map((stored) => rowOf(stored, fields)));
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
  const source = chunks(query, [...fields]);
  const body = new ReadableStream<Uint8Array>({
    async pull(stream) {
      const { done, value } = await source.next();
      if (done) stream.close();
      else stream.enqueue(Buffer.from(value));
    },
  });
  const headers = {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": 'attachment; filename="processes.csv"',
    "cache-control": "no-store",
  };
  return new Response(body, { headers });
}
