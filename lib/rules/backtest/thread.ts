import { Refusal } from "@/lib/platform/refusal";
import { startWorker } from "@/lib/platform/unbundled";
import type { Question } from "../imports/sheets/import-error";
import type { CaseFile } from "./cases/reading";
import type { BacktestProgress, BacktestResult } from "./run-backtest";

const SILENCE_MS = 180_000;
const HEAP_MB = 1536;

export interface ThreadWork {
  planFile: string;
  changedFile: string;
  cases: CaseFile;
}

export interface BacktestFailure {
  code: string;
  message: string;
  /** A reading option that would settle it. */
  question?: Question;
}

export type ThreadMessage =
  | { progress: BacktestProgress }
  | { result: BacktestResult }
  | { status: number; failure: BacktestFailure };

const stuck = (reason: string): Refusal =>
  new Refusal(
    422,
    "too_heavy",
    `The back-test ${reason}. Try a smaller file, or check the rule's scripts.`,
  );

/** Runs a back-test in a thread of its own. Whatever the outcome, the thread has ended after it. */
export async function runInThread(
  work: ThreadWork,
  signal: AbortSignal,
  onProgress: (progress: BacktestProgress) => void,
): Promise<BacktestResult> {
  signal.throwIfAborted();
  const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB };
  const worker = startWorker("backtest", { workerData: work, resourceLimits, execArgv: [] });
  let silence: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      silence = setTimeout(() => reject(stuck("made no progress for three minutes")), SILENCE_MS);
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.on("error", (error: NodeJS.ErrnoException) =>
        reject(error.code === "ERR_WORKER_OUT_OF_MEMORY" ? stuck("ran out of memory") : error),
      );
      worker.on("message", (message: ThreadMessage) => {
        silence?.refresh();
        if ("progress" in message) return onProgress(message.progress);
        if ("result" in message) return resolve(message.result);
        const { code, message: text, question } = message.failure;
        reject(new Refusal(message.status, code, text, question && { question }));
      });
    });
  } finally {
    clearTimeout(silence);
    await worker.terminate();
  }
}
