import type { Actor, Standing } from "@/lib/domain/workflows/access";
import { isEndState, type Definition, type State } from "@/lib/domain/workflows/definition";
import type { FieldValues } from "@/lib/domain/workflows/field-values";
import { database } from "@/lib/platform/db/database";
import type { Tables } from "@/lib/platform/db/schema";
import { sql, type Expression, type SelectQueryBuilder } from "kysely";
import { countOf } from "../count";
import { isInStages, stagesIn, type Stage } from "../definitions/stages";
import { digestOf, storedProcess, type ProcessRow, type StoredProcess } from "./process-rows";

export interface ProcessFilter {
  apps: number[];
  /** Who may see a process in a state. */
  visible: (definition: Definition, state: State, who: Standing) => boolean;
  /** The ids of the processes that the actor sees beyond that, by their tasks. */
  also?: Expression<{ process: number }>;
  workflows?: string[];
  state?: string;
  finished?: boolean;
  /** Leaves out processes on which an action is under way. */
  idle?: boolean;
  ids?: string[];
  owner?: number;
  values?: FieldValues;
  search?: string;
  createdFrom?: number;
  createdTo?: number;
}

export interface Paging {
  /** From 1. */
  page: number;
  size: number;
  order: "asc" | "desc";
}

export type ProcessQuery = SelectQueryBuilder<Tables, "processes", object>;

function fits(
  { version: { definition }, state }: Stage,
  { workflows, state: name, finished }: ProcessFilter,
): boolean {
  return (
    (!workflows?.length || workflows.includes(definition.workflow_name)) &&
    (!name || name === state.name) &&
    (finished === undefined || finished === isEndState(definition, state.name))
  );
}

/** The query for the processes that match, and the stages that they can be in. */
export async function selectProcesses(
  actor: Actor,
  filter: ProcessFilter,
): Promise<{ query: ProcessQuery; stages: Stage[] }> {
  const fitting = (await stagesIn(filter.apps)).filter((stage) => fits(stage, filter));
  const seenBy = (owner: boolean): Stage[] =>
    fitting.filter(({ version, state }) =>
      filter.visible(version.definition, state, { ...actor, owner }),
    );
  const [open, owned] = [seenBy(false), seenBy(true)];
  const personal =
    !filter.also || open.length === fitting.length
      ? []
      : fitting.filter(({ version }) => !version.isPlain);
  const query: ProcessQuery = database()
    .selectFrom("processes")
    .where((on) => {
      const ways = [
        open.length > 0 && isInStages(open),
        owned.length > open.length && on.and([isInStages(owned), on("owner", "=", actor.id)]),
        // "+ 0" has the database start from the person's few processes, not from all in these stages.
        personal.length > 0 &&
          on.and([sql<boolean>`id in ${filter.also}`, isInStages(personal, "stage + 0")]),
      ];
      return on.or(ways.filter((way) => way !== false));
    });
  return { query: narrowed(query, filter), stages: [...owned, ...personal] };
}

function narrowed(
  all: ProcessQuery,
  { idle, ids, owner, values = [], search, createdFrom, createdTo }: ProcessFilter,
): ProcessQuery {
  let query = all;
  if (idle) query = query.where("running", "is", null);
  if (ids?.length) query = query.where("ref", "in", ids);
  if (owner !== undefined) query = query.where("owner", "=", owner);
  if (createdFrom !== undefined) query = query.where("created_at", ">=", createdFrom);
  if (createdTo !== undefined) query = query.where("created_at", "<=", createdTo);
  for (const value of values) {
    query = query.where(
      "id",
      "in",
      database()
        .selectFrom("process_values")
        .select("process")
        .where("digest", "=", digestOf(value)),
    );
  }
  for (const word of search?.toLowerCase().split(/\s+/).filter(Boolean) ?? []) {
    query = query.where(
      sql<boolean>`search like ${`%${word.replace(/[%_!]/g, "!$&")}%`} escape '!'`,
    );
  }
  return query;
}

export async function storedProcesses(rows: ProcessRow[]): Promise<StoredProcess[]> {
  const processes: StoredProcess[] = [];
  for (const row of rows) processes.push(await storedProcess(row));
  return processes;
}

export async function findProcesses(
  actor: Actor,
  filter: ProcessFilter,
  { page, size, order }: Paging,
): Promise<{ processes: StoredProcess[]; total: number }> {
  const { query } = await selectProcesses(actor, filter);
  const skipped = Math.min((page - 1) * size, Number.MAX_SAFE_INTEGER);
  // Paging over ids alone stays inside an index, however deep the page.
  const ids = query.select("id").orderBy("id", order).limit(size).offset(skipped);
  const rows = await database()
    .selectFrom("processes")
    .selectAll()
    .where("id", "in", ids)
    .orderBy("id", order)
    .execute();
  const isLastPage = rows.length < size && (rows.length > 0 || skipped === 0);
  const total = isLastPage ? skipped + rows.length : await countOf(query);
  return { processes: await storedProcesses(rows), total };
}
