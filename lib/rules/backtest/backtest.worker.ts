import { Refusal } from "@/lib/platform/refusal";
import { endWithServer } from "@/lib/platform/workers/in-worker";
import { once } from "node:events";
import { appendFile, readFile } from "node:fs/promises";
import { ImportError } from "../imports/sheets/import-error";
import type { BacktestPlan } from "./plan";
import { runBacktest } from "./run-backtest";
import type { BacktestMessage, BacktestWork } from "./apart";

/** So that one back-test cannot fill the disk. */
const MOST_CHANGED_CHARACTERS = 500_000_000;

endWithServer();
const [{ planFile, changedFile, cases }] = (await once(process, "message")) as [BacktestWork];
const send = (message: BacktestMessage): void => void process.send?.(message);

let [written, kept] = [0, 0];
try {
  const plan = JSON.parse(await readFile(planFile, "utf8")) as BacktestPlan;
  const result = await runBacktest(plan, cases, {
    onProgress: (progress) => send({ progress }),
    async onChanged(changed) {
      if (written > MOST_CHANGED_CHARACTERS) return;
      const lines = changed.map((item) => `${JSON.stringify(item)}\n`).join("");
      written += lines.length;
      kept += changed.length;
      await appendFile(changedFile, lines);
    },
  });
  if (kept < result.changed) {
    result.notices.push(`The list and the download hold the first ${kept} changed cases.`);
  }
  send({ result });
} catch (error) {
  if (error instanceof ImportError) {
    const { code, message, question } = error;
    send({ status: 400, failure: { code, message, question } });
  } else if (error instanceof Refusal) {
    send({ status: error.status, failure: { code: error.code, message: error.message } });
  } else throw error;
}
