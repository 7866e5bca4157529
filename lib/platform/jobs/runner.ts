import { setMaxListeners } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { log } from "../log";
import { perProcess } from "../process-state";
import { backOff, type JobHandler } from "./handler";
import { jobSettings, type JobStore, type StoredJob } from "./job-store";
import { arrivals, jobStore } from "./jobs";

const POLL_MS = 250;
/** Time for the transaction that stored a job to commit. */
const COMMIT_MS = 5;
const STOP_WAIT_MS = 3000;

/** Runs jobs of these kinds until the process's state closes. A later call adds more kinds. */
export async function startJobs(handlers: JobHandler[]): Promise<void> {
  const store = await jobStore();
  const runner = perProcess(
    "job-runner",
    () => new Runner(store),
    (it) => it.stop(),
  );
  runner().add(handlers);
}

class Runner {
  private readonly handlers = new Map<string, JobHandler>();
  private readonly running = new Map<string, Promise<void>>();
  private readonly stopping = new AbortController();
  private readonly settings = jobSettings();
  private readonly renewal = setInterval(
    () => void this.renew(),
    this.settings.leaseMs / 4,
  ).unref();
  private looping?: Promise<void>;
  private wake = (): void => {};

  constructor(private readonly store: JobStore) {
    setMaxListeners(0, this.stopping.signal);
    arrivals().on("due", (dueAt) => this.wakeAt(dueAt));
  }

  add(handlers: JobHandler[]): void {
    for (const handler of handlers) this.handlers.set(handler.name, handler);
    this.looping ??= this.loop();
  }

  async stop(): Promise<void> {
    this.stopping.abort();
    this.wake();
    await this.looping;
    await Promise.race([
      Promise.all(this.running.values()),
      sleep(STOP_WAIT_MS, undefined, { ref: false }),
    ]);
    clearInterval(this.renewal);
  }

  private async loop(): Promise<void> {
    while (!this.stopping.signal.aborted) {
      // Made before the look, so that a job which arrives during it is not slept through.
      const woken = new Promise<void>((resolve) => (this.wake = resolve));
      const poll = setTimeout(this.wake, POLL_MS);
      await this.claim().catch((error: unknown) =>
        log().warn({ err: error }, "Jobs cannot be read"),
      );
      await woken;
      clearTimeout(poll);
    }
  }

  private wakeAt(time: number): void {
    const wait = Math.max(time - Date.now(), 0);
    if (wait < POLL_MS) setTimeout(() => this.wake(), wait + COMMIT_MS).unref();
  }

  private async claim(): Promise<void> {
    const free = this.settings.concurrency - this.running.size;
    const jobs = free > 0 ? await this.store.claim(free) : [];
    // A stalled process can meet its own job again.
    for (const job of jobs.filter(({ id }) => !this.running.has(id))) {
      const done = this.run(job)
        .catch((error: unknown) =>
          log().warn({ err: error, job: job.name }, "A job will run again"),
        )
        .finally(() => {
          this.running.delete(job.id);
          this.wakeAt(0);
        });
      this.running.set(job.id, done);
    }
  }

  private async run(job: StoredJob): Promise<void> {
    const handler = this.handlers.get(job.name);
    const { signal } = this.stopping;
    try {
      if (!handler) throw new Error("This server has no handler for it.");
      const later = await handler.run(JSON.parse(job.payload), signal);
      await (later ? this.release(job, later.laterMs) : this.store.remove(job.id));
    } catch (error) {
      if (signal.aborted) return this.release(job, 0);
      const failures = job.failures + 1;
      log().error({ err: error, job: job.name, failures }, "A job failed");
      if (handler && failures >= handler.attempts) return this.store.remove(job.id);
      await this.release({ ...job, failures }, backOff(failures));
    }
  }

  private async release(job: StoredJob, waitMs: number): Promise<void> {
    const dueAt = Math.ceil(Date.now() + waitMs);
    await this.store.release(job, dueAt);
    this.wakeAt(dueAt);
  }

  private async renew(): Promise<void> {
    if (this.running.size === 0) return;
    await this.store
      .renew([...this.running.keys()])
      .catch((error: unknown) => log().warn({ err: error }, "Leases on jobs were not renewed"));
  }
}
