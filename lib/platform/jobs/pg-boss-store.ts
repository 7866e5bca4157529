import { CompiledQuery, sql } from "kysely";
import type PgBoss from "pg-boss";
import { database, inTransaction } from "../db/database";
import { WatchedPool } from "../db/postgres";
import { log } from "../log";
import { loadPackage } from "../unbundled";
import { jobSettings, type JobStore, type StoredJob } from "./job-store";

const QUEUE = "floe";
const EXPIRY_CHECK_MS = 1000;
/** pg-boss counts only lost leases as retries, and those must never run out. */
const LOST_LEASES = 1_000_000;

/** Sends pg-boss's statements through the caller's transaction. */
const db: PgBoss.Db = {
  executeSql: (text, values) => database().executeQuery(CompiledQuery.raw(text, values)),
};

export async function pgBossStore(connectionString: string): Promise<JobStore> {
  const Boss = loadPackage<typeof PgBoss>("pg-boss");
  const pool = new WatchedPool(connectionString, 2);
  const own: PgBoss.Db = { executeSql: (text, values) => pool.query(text, values) };
  const boss = new Boss({ db: own, supervise: false, schedule: false });
  boss.on("error", (error) => log().warn({ err: error }, "The job queue lost a connection"));
  await boss.start();
  await boss.createQueue(QUEUE);
  let expiredAt = 0;

  async function add(job: StoredJob, dueAt: number): Promise<void> {
    await boss.send(QUEUE, job, {
      db,
      id: job.id,
      startAfter: new Date(dueAt),
      expireInSeconds: jobSettings().leaseMs / 1000,
      retryLimit: LOST_LEASES,
    });
  }

  return {
    add,
    async remove(id) {
      await boss.deleteJob(QUEUE, id, { db });
    },
    async claim(limit) {
      if (Date.now() - expiredAt > EXPIRY_CHECK_MS) {
        expiredAt = Date.now();
        await boss.expire();
      }
      const jobs = await boss.fetch<StoredJob>(QUEUE, { batchSize: limit });
      return jobs.map((job) => job.data);
    },
    // This version of pg-boss has no call that extends a lease.
    async renew(ids) {
      const held = sql`select id from pgboss.job
        where name = ${QUEUE} and state = 'active' and id = any(${ids}::uuid[])
        for update skip locked`;
      const renew = sql`update pgboss.job set started_on = now() where name = ${QUEUE} and id in (${held})`;
      await renew.execute(database());
    },
    release: (job, dueAt) =>
      inTransaction(async () => {
        const removed: unknown = await boss.deleteJob(QUEUE, job.id, { db });
        if ((removed as { affected: number }).affected > 0) await add(job, dueAt);
      }),
    close: () => boss.stop({ graceful: false }).finally(() => pool.end()),
  };
}
