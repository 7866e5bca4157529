import type { Caller } from "@/lib/access/accounts/caller";
import { parseInput } from "@/lib/platform/http/input";
import { MEGABYTE, readJsonBody } from "@/lib/platform/http/read-body";
import { randomUUID } from "node:crypto";
import { readFile, rm } from "node:fs/promises";
import { z } from "zod";
import { jsonObject, versionNumber } from "../core/schemas";
import { backtestPath, bodyOf, spool } from "./files";
import { cancelBacktest, startBacktest } from "./jobs";
import { planBacktest } from "./plan";
import type { BacktestResult } from "./run-backtest";
import { logSource, type CaseSource } from "./sources";

export const backtestBody = z.object({
  facts: z
    .array(jsonObject)
    .optional()
    .describe("The cases; the rule's logged decisions by default"),
});

const pair = z.object({ before: z.number(), after: z.number() });
const result = z.object({
  path: z.string(),
  changed: z.number(),
  total: pair.optional().describe("The sums, if every value is a number"),
  bars: z.array(z.looseObject(pair.shape)).describe("Cases by value, or by range from and to"),
});

export const backtestAnswer = z.looseObject({
  total: z.number().describe("Cases that were run"),
  changed: z.number().describe("Cases whose answer or resulting facts differ"),
  failed: pair.describe("Cases in which the rule failed"),
  results: z.array(result),
  notices: z.array(z.string()),
  version: versionNumber.describe("The published version that the draft was compared with"),
});

/** Answers when the back-test has ended. A large body goes to disk, and only its thread parses it. */
export async function backtestRequest(
  caller: Caller,
  app: number,
  { rule, ts, lookup }: { rule: number; ts?: number; lookup?: number },
  request: Request,
): Promise<BacktestResult & { id: number; version: number }> {
  const path = backtestPath("requests", randomUUID());
  try {
    const bytes = await spool(bodyOf(request), path);
    const posted: CaseSource = {
      label: "Cases sent to the API",
      open: async () => ({ path, kind: "body" }),
    };
    const hasFacts = bytes > MEGABYTE || (await smallBody(path)).facts !== undefined;
    const plan = await planBacktest(app, rule, { ts, lookup });
    const source = hasFacts ? posted : await logSource(app, plan);
    const { backtest, result } = await startBacktest(caller, app, plan, source);
    const giveUp = (): void => void cancelBacktest(app, backtest.id).catch(() => undefined);
    request.signal.addEventListener("abort", giveUp);
    const answer = await result.finally(() => request.signal.removeEventListener("abort", giveUp));
    return { ...answer, id: backtest.id, version: plan.version };
  } finally {
    await rm(path, { force: true });
  }
}

async function smallBody(path: string): Promise<z.infer<typeof backtestBody>> {
  const body = new Uint8Array(await readFile(path));
  const json = await readJsonBody(new Request("file:", { method: "POST", body }), MEGABYTE);
  return parseInput(backtestBody, json, "The body");
}
