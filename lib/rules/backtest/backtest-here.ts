import { getApp } from "@/lib/access/apps/apps";
import { changeInWords, headlineOf } from "@/lib/domain/rules/backtest/wording";
import { factLabel } from "@/lib/domain/rules/facts/labels";
import { prepareDatabase } from "@/lib/platform/db/prepare";
import { idText, parseInput } from "@/lib/platform/http/input";
import { counted } from "@engine/words";
import { randomUUID } from "node:crypto";
import { open, rm, stat } from "node:fs/promises";
import { resolve } from "node:path";
import { ImportError } from "../imports/sheets/import-error";
import type { CaseFile, ReadingOptions } from "./cases/reading";
import { changedCsvWriter } from "./changed-csv";
import { backtestPath } from "./files";
import { planBacktest, type BacktestPlan } from "./plan";
import { runBacktest, type BacktestListeners, type BacktestResult } from "./run-backtest";
import { logSource } from "./sources";

export interface CommandOptions extends ReadingOptions {
  app: string;
  rule: string;
  /** Where to write the changed cases. */
  changed?: string;
}

/** A back-test on this thread, for the command. It needs no server, and keeps nothing. */
export async function backtestHere(
  file: string | undefined,
  options: CommandOptions,
  onProgress?: BacktestListeners["onProgress"],
): Promise<{ result: BacktestResult; lines: string[] }> {
  const { id: app } = await getApp(parseInput(idText, options.app, "--app"));
  const plan = await planBacktest(app, parseInput(idText, options.rule, "--rule"));
  const scratch = backtestPath("requests", randomUUID());
  const cases = await (file ? userFile(file, options) : loggedFile(app, plan, scratch));
  const output = options.changed ? await open(options.changed, "w") : undefined;
  const write = changedCsvWriter(plan.inputs.map(({ path }) => path));
  try {
    const onChanged: BacktestListeners["onChanged"] = (some) => output?.appendFile(write(some));
    const result = await runBacktest(plan, cases, { onProgress, onChanged });
    await onChanged([]);
    return { result, lines: linesOf(result, plan) };
  } catch (error) {
    throw error instanceof ImportError ? withRemedy(error, file) : error;
  } finally {
    await output?.close();
    await rm(scratch, { force: true });
  }
}

async function userFile(path: string, options: CommandOptions): Promise<CaseFile> {
  const found = await stat(path).catch(() => undefined);
  if (!found?.isFile()) throw new Error(`There is no file ${path}. Check its name.`);
  if (options.changed && resolve(options.changed) === resolve(path)) {
    throw new Error("--changed would overwrite the file of cases. Give it another name.");
  }
  return { ...options, path, kind: "file" };
}

async function loggedFile(app: number, plan: BacktestPlan, scratch: string): Promise<CaseFile> {
  await prepareDatabase();
  const source = await logSource(app, plan);
  plan.notices.push(...(source.notices ?? []));
  return source.open(scratch);
}

function withRemedy({ message, question }: ImportError, file = "The log"): Error {
  const flags = question?.choices.map(({ value }) => `--${question.option} ${value}`);
  return new Error(`${file}: ${message}${flags ? ` Add ${flags.join(" or ")}.` : ""}`);
}

function linesOf(result: BacktestResult, { facts }: BacktestPlan): string[] {
  const { failed, firstError, skipped } = result;
  const failures = (side: "before" | "after", who: string): string[] =>
    failed[side] > 0
      ? [`${who} fails in ${counted(failed[side], "case")}. ${firstError[side]}`]
      : [];
  return [
    `${headlineOf(result)}.`,
    ...result.results.map((each) => `${factLabel(each.path, facts)}: ${changeInWords(each)}`),
    ...failures("before", "The published version"),
    ...failures("after", "The draft"),
    ...(skipped.count > 0 ? [`Left out ${counted(skipped.count, "row")}:`, ...skipped.first] : []),
    ...result.notices,
  ];
}
