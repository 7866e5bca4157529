import { setTimeout as sleep } from "node:timers/promises";
import { log } from "../log";
import { perProcess } from "../process-state";
import { Refusal } from "../refusal";
import { FairQueue } from "./fair-queue";
import type { Parcel } from "./messages";
import { workSettings } from "./settings";
import { cancelled, WorkerProcess, type Assignment } from "./worker-process";

const MOST_WAITING = 200;
const LONGEST_WAIT_MS = 60_000;
const STOP_WAIT_MS = 3000;
const IDLE_MS = 5 * 60_000;
/** Most tasks are short, so one that has to wait does so for a moment before a worker is added. */
const PATIENCE_MS = 100;

export interface Work extends Pick<Assignment, "task" | "value" | "bytes" | "signal"> {
  /** Those who share fairly: an organisation. */
  owner: string;
  /** What `progressOf` knows it by. */
  name?: string;
}

export interface Progress {
  doing: string;
  canCancel: boolean;
}

type Job = Work & Assignment & { leaveQueue(): void; stop: AbortController };

export function busy(message: string): Refusal {
  return new Refusal(503, "busy", message, undefined, { "retry-after": "5" });
}

const TOO_BUSY = "The server is busy with other heavy work. Try again in a moment.";
const NO_WORKER = "No worker could be started. The server's log has the cause.";

/** Runs tasks in worker processes, which start as they are needed and end when they are not. */
class WorkPool {
  private readonly workers = new Set<WorkerProcess>();
  private readonly idle = new Map<WorkerProcess, NodeJS.Timeout>();
  private readonly running = new Map<WorkerProcess, Job>();
  private readonly queue = new FairQueue<Job, string>();
  private starting: WorkerProcess | undefined;
  private growth: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(private readonly most: number) {}

  run(work: Work): Promise<Parcel> {
    const [{ owner }, stop] = [work, new AbortController()];
    const signal = work.signal ? AbortSignal.any([work.signal, stop.signal]) : stop.signal;
    return new Promise((resolve, reject) => {
      if (signal.aborted) throw cancelled();
      if (this.isClosed || this.queue.lineOf(owner).length >= MOST_WAITING) throw busy(TOO_BUSY);
      const giveUp = (): void => {
        this.queue.remove(owner, job);
        leaveQueue();
        reject(signal.aborted ? cancelled() : busy(TOO_BUSY));
      };
      const leaveQueue = (): void => {
        clearTimeout(timer);
        signal.removeEventListener("abort", giveUp);
      };
      const job: Job = { ...work, signal, stop, resolve, reject, leaveQueue };
      const timer = setTimeout(giveUp, LONGEST_WAIT_MS);
      signal.addEventListener("abort", giveUp);
      this.queue.add(owner, job);
      this.dispatch();
    });
  }

  progressOf(owner: string, name: string): Progress | undefined {
    const job = this.find(owner, name);
    if (!job) return undefined;
    const doing = this.queue.lineOf(owner).includes(job) ? "Waiting for its turn" : "Working";
    return { doing: job.progress ?? doing, canCancel: !job.isWriting };
  }

  /** Work that has begun to change things goes on. */
  cancel(owner: string, name: string): void {
    const job = this.find(owner, name);
    if (!job?.isWriting) job?.stop.abort();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearTimeout(this.growth);
    const stopping = busy("The server is stopping. Try again in a moment.");
    this.refuseWaiting(stopping);
    const deadline = performance.now() + STOP_WAIT_MS;
    while (this.running.size > 0 && performance.now() < deadline) await sleep(10);
    for (const worker of this.workers) worker.kill(stopping);
    await Promise.all(Array.from(this.workers, (worker) => worker.ended));
  }

  private find(owner: string, name: string): Job | undefined {
    const jobs = [...this.running.values(), ...this.queue.lineOf(owner)];
    return jobs.find((job) => job.owner === owner && job.name === name);
  }

  /** Whoever has the fewest workers goes next, and nobody gets them all. */
  private nextOwner(): string | undefined {
    const jobs = [...this.running.values()];
    const share = (owner: string): number => jobs.filter((job) => job.owner === owner).length;
    const owners = this.queue.owners().filter((owner) => share(owner) < this.most - 1);
    return owners.sort((a, b) => share(a) - share(b))[0];
  }

  private dispatch(): void {
    for (let owner = this.nextOwner(); owner !== undefined; owner = this.nextOwner()) {
      // The one used last is the likeliest to have the app loaded.
      const worker = [...this.idle.keys()].at(-1);
      if (!worker) return this.growSoon();
      const job = this.queue.take(owner) as Job;
      job.leaveQueue();
      this.wake(worker);
      this.running.set(worker, job);
      worker.assign(job);
    }
    clearTimeout(this.growth);
    this.growth = undefined;
  }

  private growSoon(): void {
    if (this.starting || this.growth || this.workers.size >= this.most) return;
    this.growth = setTimeout(() => this.grow(), this.workers.size > 0 ? PATIENCE_MS : 0);
  }

  private grow(): void {
    this.growth = undefined;
    if (this.nextOwner() === undefined) return;
    try {
      const worker: WorkerProcess = new WorkerProcess((full) => this.rest(worker, full));
      this.starting = worker;
      this.workers.add(worker);
      void worker.ended.then(() => this.forget(worker));
    } catch (err) {
      log().error({ err }, "A worker could not be started");
      this.refuseWaiting(busy(NO_WORKER));
    }
  }

  private rest(worker: WorkerProcess, full: boolean): void {
    if (this.starting === worker) this.starting = undefined;
    this.running.delete(worker);
    const retire = (): void => {
      this.wake(worker);
      worker.kill();
    };
    if (full) retire();
    else this.idle.set(worker, setTimeout(retire, IDLE_MS).unref());
    this.dispatch();
  }

  private wake(worker: WorkerProcess): void {
    clearTimeout(this.idle.get(worker));
    this.idle.delete(worker);
  }

  private forget(worker: WorkerProcess): void {
    this.wake(worker);
    this.workers.delete(worker);
    this.running.delete(worker);
    if (this.starting === worker) {
      this.starting = undefined;
      this.refuseWaiting(busy(NO_WORKER));
    }
    this.dispatch();
  }

  private refuseWaiting(reason: Refusal): void {
    for (let job = this.queue.take(); job; job = this.queue.take()) {
      job.leaveQueue();
      job.reject(reason);
    }
  }
}

export const workPool = perProcess(
  "work-pool",
  () => new WorkPool(workSettings().workers),
  (pool) => pool.close(),
);
