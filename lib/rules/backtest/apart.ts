import { Refusal } from "@/lib/platform/refusal";
import { forkWorker } from "@/lib/platform/unbundled";
import { LastWords } from "@/lib/platform/workers/last-words";
import { workSettings } from "@/lib/platform/workers/settings";
import type { Question } from "../imports/sheets/import-error";
import type { CaseFile } from "./cases/reading";
import type { BacktestProgress, BacktestResult } from "./run-backtest";

const SILENCE_MS = 180_000;

export interface BacktestWork {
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

export type BacktestMessage =
  | { progress: BacktestProgress }
  | { result: BacktestResult }
  | { status: number; failure: BacktestFailure };

const stuck = (reason: string): Refusal =>
  new Refusal(
    422,
    "too_heavy",
    `The back-test ${reason}. Try a smaller file, or check the rule's scripts.`,
  );

/** Runs a back-test in a process of its own. Whatever the outcome, the process has ended after it. */
export async function runApart(
  work: BacktestWork,
  signal: AbortSignal,
  onProgress: (progress: BacktestProgress) => void,
): Promise<BacktestResult> {
  signal.throwIfAborted();
  const worker = forkWorker("backtest", workSettings().memoryMb);
  const lastWords = new LastWords(worker);
  const ended = new Promise((resolve) => worker.once("close", resolve));
  let silence: NodeJS.Timeout | undefined;
  try {
    return await new Promise((resolve, reject) => {
      silence = setTimeout(() => reject(stuck("made no progress for three minutes")), SILENCE_MS);
      signal.addEventListener("abort", () => reject(signal.reason));
      worker.on("error", reject).send(work);
      void ended.then(() =>
        reject(lastWords.isOutOfMemory ? stuck("ran out of memory") : new Error(lastWords.text)),
      );
      worker.on("message", (message: BacktestMessage) => {
        silence?.refresh();
        if ("progress" in message) return onProgress(message.progress);
        if ("result" in message) return resolve(message.result);
        const { code, message: text, question } = message.failure;
        reject(new Refusal(message.status, code, text, question && { question }));
      });
    });
  } finally {
    clearTimeout(silence);
    worker.kill("SIGKILL");
    await ended;
  }
}
