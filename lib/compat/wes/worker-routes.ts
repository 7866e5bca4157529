import type { Actor } from "@/lib/domain/workflows/access";
import { database } from "@/lib/platform/db/database";
import { countOf } from "@/lib/workflows/count";
import { z } from "zod";
import { optionalFlag, paging, rowsSkipped, WesPage } from "./envelope";
import { checkedId, idParameter } from "./process-id";
import { workerRecord } from "./records";
import { wesRoute } from "./wes-route";
import { wesRefusal } from "./wording";

/** A worker holds field values, so it is only for whoever started it, and for admins. */
function workersOf(actor: Actor, app: number) {
  return database()
    .selectFrom("process_tasks")
    .where("app", "=", app)
    .where("kind", "!=", "event")
    .$if(!actor.admin, (own) => own.where("user_id", "=", actor.id));
}

export const workerInfo = wesRoute(
  { summary: "A worker; it has ended once it has `success`", query: z.object({ id: idParameter }) },
  async ({ actor, app, query }) => {
    const task = await workersOf(actor, app)
      .selectAll()
      .where("ref", "=", checkedId(query.id, "bad worker id"))
      .executeTakeFirst();
    if (!task) throw wesRefusal(404, "not found such worker");
    return workerRecord(task);
  },
);

export const workerList = wesRoute(
  {
    summary: "List the caller's workers, or all for an admin",
    query: z.object({ filter_finished_workers: optionalFlag, ...paging }),
  },
  async ({ actor, app, query }) => {
    const workers = workersOf(actor, app).$if(query.filter_finished_workers, (all) =>
      all.where("status", "=", "running"),
    );
    const total = await countOf(workers);
    const tasks = await workers
      .selectAll()
      .orderBy("id")
      .limit(query.page_size)
      .offset(rowsSkipped(query))
      .execute();
    return new WesPage(await Promise.all(tasks.map(workerRecord)), total, query);
  },
);
