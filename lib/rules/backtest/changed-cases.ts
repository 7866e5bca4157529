import type { ChangedCase, Pair } from "@/lib/domain/rules/backtest/summary";
import { streamedFile } from "@/lib/platform/http/download";
import { notFound, Refusal } from "@/lib/platform/refusal";
import { changeOf } from "@/lib/platform/store/changes";
import { openApp } from "@/lib/platform/store/open-app";
import type { RuleBook, RuleNode } from "@engine/tree/model";
import type { RuleRun } from "@engine/tree/request";
import { nodesUnder } from "@engine/tree/walk";
import { createReadStream, existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { publishedProgram } from "../core/programs";
import { runShowingFailures } from "../running/run-rules";
import { changedCsvWriter } from "./changed-csv";
import type { BacktestPlan } from "./plan";
import { filesOf, findBacktest } from "./records";

const DOWNLOAD_BATCH = 200;

export interface ExplainedCase {
  facts: ChangedCase["facts"];
  ts: number;
  /** Before is null for a rule that was never published. */
  sides: Pair<{ run: RuleRun; nodes: RuleNode[] } | null>;
}

async function filesOfResult(app: number, id: number): Promise<ReturnType<typeof filesOf>> {
  const row = await findBacktest(app, id);
  const files = filesOf(row);
  if (row.status === "done" && existsSync(files.plan)) return files;
  throw new Refusal(409, "no_result", "The cases of this back-test are not there. Run it again.");
}

async function readPlan(file: string): Promise<BacktestPlan> {
  return JSON.parse(await readFile(file, "utf8")) as BacktestPlan;
}

async function* batchesOf(file: string, size: number, skip = 0): AsyncGenerator<ChangedCase[]> {
  let batch: ChangedCase[] = [];
  const input = existsSync(file) ? createReadStream(file) : Readable.from([]);
  try {
    for await (const line of createInterface({ input })) {
      if (skip-- > 0 || batch.push(JSON.parse(line) as ChangedCase) < size) continue;
      yield batch;
      batch = [];
    }
    yield batch;
  } finally {
    input.destroy();
  }
}

export async function readChangedCases(
  app: number,
  id: number,
  from: number,
  count: number,
): Promise<ChangedCase[]> {
  const { changed } = await filesOfResult(app, id);
  for await (const batch of batchesOf(changed, count, from)) return batch;
  return [];
}

/** Runs one changed case again with explain, on both versions as the back-test had them. */
export async function explainCase(app: number, id: number, index: number): Promise<ExplainedCase> {
  const [item] = await readChangedCases(app, id, index, 1);
  if (!item) throw notFound(`Changed case ${index}`);
  const plan = await readPlan((await filesOfResult(app, id)).plan);
  const { facts, ts = plan.ts } = item;
  const published = publishedProgram(await openApp(app));

  async function explained(book: RuleBook | null): Promise<ExplainedCase["sides"]["after"]> {
    if (!book) return null;
    const program = published.apply(changeOf(book));
    const [run] = await runShowingFailures(program, { id: plan.rule, facts, ts, explain: true });
    const reached = run?.steps?.map((step) => step.node) ?? [];
    return run ? { run, nodes: nodesUnder(reached, (node) => program.node(node)) } : null;
  }
  return {
    facts,
    ts,
    sides: { before: await explained(plan.before), after: await explained(plan.after) },
  };
}

export async function downloadChangedCases(app: number, id: number): Promise<Response> {
  const files = await filesOfResult(app, id);
  const write = changedCsvWriter((await readPlan(files.plan)).inputs.map(({ path }) => path));
  async function* chunks(): AsyncGenerator<string> {
    for await (const batch of batchesOf(files.changed, DOWNLOAD_BATCH)) yield write(batch);
  }
  return streamedFile(chunks(), "changed-cases.csv", "text/csv");
}
