import { unavailable, type Attempt, type Sandbox, type ScriptJob } from "@engine/script/sandbox";
import { perProcess } from "../process-state";
import { FairQueue } from "./fair-queue";
import { ScriptThread } from "./script-thread";
import { scriptSettings } from "./settings";

/** A script that needs longer starts again among the slow ones, which never get every thread. */
const QUICK_MS = 100;
const LONGEST_WAIT_MS = 20_000;
const BUSY = "The server is too busy with other scripts. Try again in a moment.";
const NO_THREAD = "No thread for scripts could be started. The server's log has the cause.";

type Lane = "quick" | "slow";

interface Waiting {
  job: ScriptJob;
  lane: Lane;
  since: number;
  resolve(attempt: Attempt): void;
}

/** Runs scripts on worker threads, which are started as they are needed. */
class ScriptPool {
  private readonly threads = new Set<ScriptThread>();
  private readonly idle: ScriptThread[] = [];
  private readonly queues = { quick: new FairQueue<Waiting>(), slow: new FairQueue<Waiting>() };
  private readonly running = { quick: 0, slow: 0 };
  private starting: Promise<void> | undefined;
  private isClosed = false;

  constructor(
    private readonly most: number,
    private readonly memoryMb: number,
  ) {}

  async run(app: number, job: ScriptJob): Promise<Attempt> {
    const brief = { ...job, timeMs: Math.min(job.timeMs, QUICK_MS) };
    const attempt = await this.queue(app, "quick", brief);
    const { ending } = attempt;
    const needsLonger = ending.kind === "limit" && ending.limit === "timeMs";
    return needsLonger && job.timeMs > QUICK_MS ? this.queue(app, "slow", job) : attempt;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.starting;
    await Promise.all(Array.from(this.threads, (thread) => thread.stop()));
    this.refuseAll("The server is stopping. Try again in a moment.");
  }

  private queue(app: number, lane: Lane, job: ScriptJob): Promise<Attempt> {
    return new Promise((resolve) => {
      this.queues[lane].add(app, { job, lane, since: performance.now(), resolve });
      this.dispatch();
    });
  }

  private nextLane(): Lane | undefined {
    const { quick, slow } = this.queues;
    const slowMayRun = !slow.isEmpty && this.running.slow < this.most - 1;
    if (quick.isEmpty) return slowMayRun ? "slow" : undefined;
    // A stream of quick scripts must not starve the slow ones either.
    return slowMayRun && this.running.slow === 0 && this.running.quick > 0 ? "slow" : "quick";
  }

  private dispatch(): void {
    for (let lane = this.nextLane(); lane; lane = this.nextLane()) {
      const thread = this.idle.pop();
      if (!thread) return this.grow();
      const waiting = thread.isAlive && this.queues[lane].take();
      if (waiting) void this.runOn(thread, waiting);
      else this.threads.delete(thread);
    }
  }

  private async runOn(thread: ScriptThread, { job, lane, since, resolve }: Waiting): Promise<void> {
    const isStale = performance.now() - since > LONGEST_WAIT_MS;
    this.running[lane]++;
    resolve(await (isStale ? unavailable(BUSY) : thread.run(job)));
    this.running[lane]--;
    this.idle.push(thread);
    this.dispatch();
  }

  private grow(): void {
    if (this.starting || this.isClosed || this.threads.size >= this.most) return;
    this.starting = ScriptThread.start(this.memoryMb).then(
      (thread) => {
        this.starting = undefined;
        this.threads.add(thread);
        this.idle.push(thread);
        this.dispatch();
      },
      () => {
        this.starting = undefined;
        if (this.threads.size === 0) this.refuseAll(NO_THREAD);
      },
    );
  }

  private refuseAll(reason: string): void {
    for (const queue of Object.values(this.queues)) {
      while (!queue.isEmpty) queue.take()?.resolve(unavailable(reason));
    }
  }
}

const pool = perProcess(
  "script-pool",
  () => new ScriptPool(scriptSettings().threads, scriptSettings().limits.memoryMb),
  (started) => started.close(),
);

/** Where one app's scripts run on the server: never on the thread that answers requests. */
export function serverSandbox(app: number): Sandbox {
  return { warmUp: () => Promise.resolve(), run: (job) => pool().run(app, job) };
}
