import { database } from "../db/database";
import { jobSettings, type JobStore } from "./job-store";

/** A claimed job is simply due again when its lease ends. */
export function sqliteStore(): JobStore {
  const leaseEnd = (): number => Date.now() + jobSettings().leaseMs;
  return {
    async add(job, dueAt) {
      await database()
        .insertInto("jobs")
        .values({ ...job, due_at: dueAt, claimed: 0 })
        .onConflict((conflict) => conflict.doNothing())
        .execute();
    },
    async remove(id) {
      await database().deleteFrom("jobs").where("id", "=", id).execute();
    },
    async claim(limit) {
      const due = database()
        .selectFrom("jobs")
        .select("id")
        .where("due_at", "<=", Date.now())
        .orderBy("due_at")
        .limit(limit);
      // Looking first spares an idle server the write lock.
      if (!(await due.executeTakeFirst())) return [];
      return database()
        .updateTable("jobs")
        .set({ due_at: leaseEnd(), claimed: 1 })
        .where("id", "in", due)
        .returning(["id", "name", "payload", "failures"])
        .execute();
    },
    async renew(ids) {
      await database()
        .updateTable("jobs")
        .set({ due_at: leaseEnd() })
        .where("id", "in", ids)
        .where("claimed", "=", 1)
        .execute();
    },
    async release({ id, failures }, dueAt) {
      await database()
        .updateTable("jobs")
        .set({ due_at: dueAt, failures, claimed: 0 })
        .where("id", "=", id)
        .execute();
    },
  };
}
