import { createHash, randomUUID } from "node:crypto";
import { EventEmitter } from "node:events";
import { perProcess } from "../process-state";
import { settings } from "../settings";
import type { JobStore } from "./job-store";
import { pgBossStore } from "./pg-boss-store";
import { sqliteStore } from "./sqlite-store";

/**
 * A kind of background work, with the type of its JSON payload. Both are stored, so a new shape
 * of payload needs a new name.
 *
 * @example
 * const PUBLISH: JobKind<{ rule: number }> = { name: "rules.publish.v1" };
 */
export interface JobKind<Payload> {
  name: string;
  /** Never set: it only carries the type. */
  payload?: Payload;
}

/** The last moment that both databases can store. */
const LATEST = Date.UTC(9999, 0);

export const jobStore = perProcess<Promise<JobStore>>(
  "job-store",
  async () => {
    const { databaseUrl } = settings();
    return databaseUrl ? pgBossStore(databaseUrl) : sqliteStore();
  },
  (opening) =>
    opening.then(
      (store) => store.close?.(),
      () => undefined,
    ),
);

/** Tells this process's runner when a new job is due, so that it need not wait for its next look. */
export const arrivals = perProcess("job-arrivals", () => new EventEmitter<{ due: [number] }>());

/**
 * Stores a job in the caller's transaction: it runs only if that commits, and then at least once.
 * `at` is in epoch milliseconds. While a job with a `key` waits, another with that key is ignored.
 *
 * @example
 * await inTransaction(async () => {
 *   await approve(review);
 *   await enqueue(PUBLISH, { rule: 7 }, { at: review.publishAt, key: review.id });
 * });
 */
export async function enqueue<Payload>(
  kind: JobKind<Payload>,
  payload: Payload,
  options: { at?: number; key?: string } = {},
): Promise<void> {
  const id = options.key === undefined ? randomUUID() : idOf(kind.name, options.key);
  const dueAt = Math.ceil(Math.min(options.at ?? Date.now(), LATEST));
  const store = await jobStore();
  await store.add({ id, name: kind.name, payload: JSON.stringify(payload), failures: 0 }, dueAt);
  arrivals().emit("due", dueAt);
}

/** Withdraws a waiting job. One that has begun still finishes. */
export async function cancelJob<Payload>(kind: JobKind<Payload>, key: string): Promise<void> {
  await (await jobStore()).remove(idOf(kind.name, key));
}

function idOf(name: string, key: string): string {
  const hex = createHash("sha256").update(`${name} ${key}`).digest("hex");
  return hex.replace(/^(.{8})(.{4})(.{4})(.{4})(.{12}).*/, "$1-$2-$3-$4-$5");
}
