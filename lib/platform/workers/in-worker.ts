import { getHeapStatistics } from "node:v8";
import { log } from "../log";
import { perProcess } from "../process-state";
import { Refusal } from "../refusal";
import { takeRunCounts } from "../run-counts";
import { post, type FromWorker, type Parcel, type ToWorker } from "./messages";

export type Task = (given: Parcel<never>) => Promise<Parcel>;

/** A worker that keeps more than this share of its memory is replaced, so that it fails no task. */
const FULL = 0.4;

interface Current {
  writing?: Promise<void>;
  mayWrite?: () => void;
}

const worker = perProcess<{ task?: Current }>("worker", () => ({}));

/** Tells whoever waits what a long task is doing, as in "Checking the rules". Harmless elsewhere. */
export function reportProgress(progress: string): void {
  if (worker().task) void post(process, { progress });
}

/** A task can be cancelled until it first changes something. Call this before every such change. */
export function beforeWriting(): Promise<void> | undefined {
  const { task } = worker();
  if (!task) return undefined;
  return (task.writing ??= new Promise((resolve) => {
    task.mayWrite = resolve;
    void post(process, { wantsToWrite: true });
  }));
}

export function hasWritten(): boolean {
  return worker().task?.writing !== undefined;
}

/** Makes this process a worker of the server that started it. `tidy` runs after each task. */
export function serveTasks(tasks: Record<string, Task>, tidy: () => Promise<unknown>): void {
  let bytes: Uint8Array[] = [];

  async function perform(name: string, value: unknown): Promise<void> {
    const given = { value: value as never, bytes };
    bytes = [];
    worker().task = {};
    try {
      const made = await (tasks[name] as Task)(given).finally(postRunCounts);
      await post(process, { value: made.value }, made.bytes);
    } catch (error) {
      await post(process, failureOf(error, name));
    }
    worker().task = undefined;
    await tidy();
    const heap = getHeapStatistics();
    await post(process, { free: true, full: heap.used_heap_size > FULL * heap.heap_size_limit });
  }

  process.on("message", (message: ToWorker) => {
    if ("piece" in message) bytes.push(message.piece);
    else if ("mayWrite" in message) worker().task?.mayWrite?.();
    else void perform(message.task, message.value);
  });
  endWithServer();
  void post(process, { free: true, full: false });
}

async function postRunCounts(): Promise<void> {
  const counts = takeRunCounts();
  if (counts.size > 0) await post(process, { counts });
}

/** Ctrl+C reaches every process of a terminal, but the server knows when a worker's work is done. */
export function endWithServer(): void {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => undefined);
  process.on("disconnect", () => process.exit());
}

function failureOf(error: unknown, task: string): FromWorker {
  if (error instanceof Refusal) {
    const { status, code, message, details } = error;
    return { refusal: { status, code, message, details } };
  }
  log().error({ err: error, task }, "A worker's task failed");
  const message = "Floe failed unexpectedly. Its log has the cause.";
  return { refusal: { status: 500, code: "internal", message } };
}
