import type { ChildProcess } from "node:child_process";
import { log } from "../log";
import { Refusal } from "../refusal";
import { addRunCounts } from "../run-counts";
import { forkWorker } from "../unbundled";
import { LastWords } from "./last-words";
import { post, type FromWorker, type Parcel } from "./messages";
import { workSettings } from "./settings";

/** A new worker costs about a second, so a task that nobody waits for gets that long to end. */
const GRACE_MS = 1000;

export interface Assignment extends Parcel {
  task: string;
  signal?: AbortSignal;
  /** What the task last said of itself. */
  progress?: string;
  /** It has begun to change things, so it is left to finish. */
  isWriting?: boolean;
  resolve(made: Parcel): void;
  reject(reason: Refusal): void;
}

export const cancelled = (): Refusal =>
  new Refusal(400, "cancelled", "This was cancelled, and nothing was changed.");

const tooHeavy = (what: string): Refusal =>
  new Refusal(422, "too_heavy", `This ${what}, so it was stopped. Do it in smaller parts.`);

/**
 * A process that does one task at a time. A thread would not do: one that runs out of memory can
 * abort its whole process, and one that is stopped keeps its locks.
 */
export class WorkerProcess {
  readonly ended: Promise<void>;
  private readonly child: ChildProcess;
  private assignment: Assignment | undefined;
  private bytes: Uint8Array[] = [];
  private readonly lastWords: LastWords;
  private isKilled = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly onFree: (full: boolean) => void) {
    this.child = forkWorker("tasks", workSettings().memoryMb);
    this.child.on("message", (message: FromWorker) => this.receive(message));
    this.child.on("error", (err) => log().error({ err }, "A worker failed"));
    this.lastWords = new LastWords(this.child);
    this.ended = new Promise((resolve) =>
      this.child.once("close", (_, signal) => resolve(this.bury(signal))),
    );
  }

  assign(assignment: Assignment): void {
    const { task, value, bytes, signal } = (this.assignment = assignment);
    const { taskMs } = workSettings();
    this.stopIn(taskMs, tooHeavy(`takes longer than the limit of ${taskMs / 1000} seconds`));
    signal?.addEventListener("abort", this.cancel);
    void post(this.child, { task, value }, bytes);
  }

  kill(reason?: Refusal): void {
    if (reason) this.release()?.reject(reason);
    this.isKilled = true;
    this.child.kill("SIGKILL");
  }

  private readonly cancel = (): void => {
    if (this.assignment) this.assignment.progress = "Cancelling";
    this.stopIn(GRACE_MS, cancelled());
  };

  private stopIn(ms: number, reason: Refusal): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.assignment?.isWriting || this.kill(reason), ms);
  }

  private receive(message: FromWorker): void {
    if (this.isKilled) return;
    if ("piece" in message) this.bytes.push(message.piece);
    else if ("free" in message) this.onFree(message.full);
    else if ("counts" in message) addRunCounts(message.counts);
    else if ("wantsToWrite" in message) this.allowWriting();
    else if ("progress" in message) Object.assign(this.assignment ?? {}, message);
    else if ("value" in message) this.release()?.resolve({ ...message, bytes: this.takeBytes() });
    else {
      const { status, code, message: text, details } = message.refusal;
      this.takeBytes();
      this.release()?.reject(new Refusal(status, code, text, details));
    }
  }

  private allowWriting(): void {
    if (!this.assignment || this.assignment.signal?.aborted) return this.kill(cancelled());
    Object.assign(this.assignment, { isWriting: true, progress: "Saving" });
    void post(this.child, { mayWrite: true });
  }

  private takeBytes(): Uint8Array[] {
    return this.bytes.splice(0);
  }

  private release(): Assignment | undefined {
    const { assignment } = this;
    this.assignment = undefined;
    assignment?.signal?.removeEventListener("abort", this.cancel);
    clearTimeout(this.timer);
    return assignment;
  }

  private bury(signal: NodeJS.Signals | null): void {
    if (this.isKilled) return;
    const assignment = this.release();
    log().error({ signal, task: assignment?.task, output: this.lastWords.text }, "A worker ended");
    if (!assignment) return;
    if (this.lastWords.isOutOfMemory && !assignment.isWriting)
      return assignment.reject(tooHeavy(`needs over ${workSettings().memoryMb} MB of memory`));
    const outcome = assignment.isWriting ? "Look whether it took effect." : "Try again.";
    const message = `The worker that did this ended. The log has the cause. ${outcome}`;
    assignment.reject(new Refusal(500, "worker_ended", message));
  }
}
