import { barredFrom, isOpen } from "@/lib/domain/workflows/tasks/holders";
import type { Member } from "@/lib/domain/workflows/world";
import { database } from "@/lib/platform/db/database";
import type { Tables } from "@/lib/platform/db/schema";
import type { SelectQueryBuilder } from "kysely";
import { isInStages, type Stage } from "../definitions/stages";
import type { Cause } from "../processes/history";
import type { StoredProcess } from "../processes/process-rows";

const BATCH = 200;
/** SQLite joins at most 500 queries into one. */
const MOST_ROLES_APART = 50;

function inBatches<Row>(rows: Row[]): Row[][] {
  return Array.from({ length: Math.ceil(rows.length / BATCH) }, (_, at) =>
    rows.slice(at * BATCH, (at + 1) * BATCH),
  );
}

/** Keeps the tables that find a process by its people in step with it. */
export async function indexPeople(
  before: StoredProcess,
  { row, version, state, process }: StoredProcess,
  cause?: Cause,
): Promise<void> {
  if (before.process.tasks)
    await database().deleteFrom("open_tasks").where("process", "=", row.id).execute();
  const { task: step } = state;
  const open = (process.tasks ?? []).filter(isOpen);
  const tasks = open.map((task) => ({
    process: row.id,
    task: task.id,
    stage: row.stage,
    role: task.role ?? null,
    person: task.person?.id ?? null,
    barred: `,${[...(step ? barredFrom(step, process, task) : [])].join(",")},`,
    due_at: task.dueAt ?? null,
  }));
  for (const rows of inBatches(tasks))
    await database().insertInto("open_tasks").values(rows).execute();

  const tookPart =
    (cause?.kind === "action" || cause?.kind === "hand") &&
    (version.definition.private || before.state.task);
  const people = [
    ...open.map(({ person }) => person),
    ...(tookPart ? [cause.user, cause.for] : []),
  ];
  const ids = new Set(people.flatMap((person) => person?.id || []));
  for (const rows of inBatches([...ids].map((person) => ({ person, process: row.id }))))
    await database()
      .insertInto("process_people")
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
}

type ProcessIds<Table extends keyof Tables> = SelectQueryBuilder<
  Tables,
  Table,
  { process: number }
>;

/** The processes in these stages with a task that this person can do, also for one whom they cover. */
export function withTaskFor(
  person: Pick<Member, "id" | "roles">,
  covered: Pick<Member, "id" | "roles">[],
  stages: Stage[],
): ProcessIds<"open_tasks"> {
  const tasks = database().selectFrom("open_tasks").select("process").where(isInStages(stages));
  const people = [person, ...covered];
  const hasFewRoles = people.flatMap(({ roles }) => roles).length <= MOST_ROLES_APART;
  const ways = people.flatMap(({ id, roles }) => {
    const free = tasks.where((on) =>
      on.and([...new Set([id, person.id])].map((each) => on("barred", "not like", `%,${each},%`))),
    );
    // The tasks of one role are in order in the index, while those of several must be sorted.
    const groups = hasFewRoles ? roles.map((role) => [role]) : inBatches(roles);
    return [
      free.where("person", "=", id),
      ...groups.map((group) => free.where("person", "is", null).where("role", "in", group)),
    ];
  });
  return ways.reduce((all, way) => all.union(way)).distinct();
}

export function involving(person: number): ProcessIds<"process_people"> {
  return database().selectFrom("process_people").select("process").where("person", "=", person);
}
