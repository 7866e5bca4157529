import { unavailable, type Attempt, type ScriptJob } from "@engine/script/sandbox";
import { once } from "node:events";
import type { Worker } from "node:worker_threads";
import { log } from "../log";
import { startWorker } from "../unbundled";

/** A thread stops its own scripts. One that is silent for this much longer is beyond that. */
const SILENCE_MS = 10_000;

/** A worker thread that runs one script at a time. */
export class ScriptThread {
  isAlive = true;
  private readonly worker: Worker;
  private answer: ((attempt: Attempt) => void) | undefined;

  private constructor(memoryMb: number) {
    // Whatever the server was started with, such as a debugger or secrets, stays out.
    const env = process.env.TZ ? { TZ: process.env.TZ } : {};
    this.worker = startWorker("script", { workerData: { memoryMb }, env, execArgv: [] });
    this.worker.on("message", (attempt: Attempt) => this.answer?.(attempt));
    this.worker.on("error", (err) => log().error({ err }, "A script thread failed"));
    this.worker.on("exit", () => {
      this.isAlive = false;
      this.answer?.(unavailable("The script's thread ended. Try again; the log has the cause."));
    });
  }

  static async start(memoryMb: number): Promise<ScriptThread> {
    const thread = new ScriptThread(memoryMb);
    await once(thread.worker, "message");
    thread.worker.unref();
    return thread;
  }

  run(job: ScriptJob): Promise<Attempt> {
    return new Promise((resolve) => {
      const silence = setTimeout(() => {
        this.answer?.({ ending: { kind: "limit", limit: "timeMs" }, logs: [], ms: job.timeMs });
        void this.stop();
      }, job.timeMs + SILENCE_MS);
      this.answer = (attempt) => {
        clearTimeout(silence);
        this.answer = undefined;
        resolve(attempt);
      };
      this.worker.postMessage(job);
    });
  }

  async stop(): Promise<void> {
    this.isAlive = false;
    await this.worker.terminate();
  }
}
