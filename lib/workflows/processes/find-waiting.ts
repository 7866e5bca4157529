import { waitsFor, type Actor } from "@/lib/domain/workflows/access";
import { coveredBy } from "@/lib/access/people/directory";
import { database } from "@/lib/platform/db/database";
import { sql } from "kysely";
import { countOf } from "../count";
import { isInStages, stagesIn, type Stage } from "../definitions/stages";
import { withTaskFor } from "../people/task-index";
import { selectProcesses, storedProcesses, type Paging } from "./find-processes";
import type { StoredProcess } from "./process-rows";

interface Found {
  /** The lowest, as many as were asked for. */
  ids: number[];
  total: number;
}

async function byRole(actor: Actor, apps: number[], most: number): Promise<Found> {
  const { query } = await selectProcesses(actor, { apps, visible: waitsFor, idle: true });
  const ids = (await query.select("id").orderBy("id").limit(most).execute()).map(({ id }) => id);
  return { ids, total: ids.length < most ? ids.length : await countOf(query) };
}

/** Leaves out what `byRole` finds. It reads indexes alone: a look at each process takes ten times as long. */
async function byTask(actor: Actor, apps: number[], most: number): Promise<Found> {
  const waits = ({ version, state }: Stage, owner: boolean): boolean =>
    waitsFor(version.definition, state, { ...actor, owner });
  const stages = (await stagesIn(apps)).filter((stage) => stage.state.task && !waits(stage, false));
  if (stages.length === 0) return { ids: [], total: 0 };
  const ownStages = stages.filter((stage) => waits(stage, true));
  const processes = database().selectFrom("processes").select("id as process");
  const query = withTaskFor(actor, await coveredBy(actor.id), stages)
    .except(processes.where("running", "is not", null))
    .$if(ownStages.length > 0, (all) =>
      all.except(processes.where("owner", "=", actor.id).where(isInStages(ownStages))),
    )
    .orderBy("process");
  const ids = (await query.limit(most).execute()).map(({ process }) => process);
  if (ids.length < most) return { ids, total: ids.length };
  // With a limit SQLite keeps the order, and so merges the indexes instead of copying them.
  const all = query.limit(sql.lit(Number.MAX_SAFE_INTEGER));
  return { ids, total: await countOf(database().selectFrom(all.as("waiting"))) };
}

/** The idle processes that wait for someone, by their roles or by a task, oldest first. */
export async function findWaiting(
  actor: Actor,
  apps: number[],
  { page, size }: Omit<Paging, "order">,
): Promise<{ processes: StoredProcess[]; total: number }> {
  const end = page * size;
  const [roles, tasks] = [await byRole(actor, apps, end), await byTask(actor, apps, end)];
  const total = roles.total + tasks.total;
  const ids = [...roles.ids, ...tasks.ids].sort((a, b) => a - b).slice(end - size, end);
  if (ids.length === 0) return { processes: [], total };
  const rows = await database()
    .selectFrom("processes")
    .selectAll()
    .where("id", "in", ids)
    .orderBy("id")
    .execute();
  return { processes: await storedProcesses(rows), total };
}
