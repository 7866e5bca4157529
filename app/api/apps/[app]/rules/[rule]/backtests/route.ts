import { route } from "@/lib/access/route";
import { idText, ruleParams } from "@/lib/platform/http/input";
import { readingOptions } from "@/lib/rules/backtest/cases/reading";
import { startBacktest } from "@/lib/rules/backtest/jobs";
import { backtestOverview } from "@/lib/rules/backtest/overview";
import { planBacktest } from "@/lib/rules/backtest/plan";
import { fileSource, logSource } from "@/lib/rules/backtest/sources";
import { id } from "@/lib/rules/core/schemas";
import { z } from "zod";

export const GET = route(
  {
    summary: "Read a rule's latest back-test, and what it can be tested on",
    access: "viewer",
    params: ruleParams,
    query: z.object({ revision: z.string().max(200).optional(), lookup: idText.optional() }),
  },
  ({ app, params, query }) => backtestOverview(app, params.rule, query),
);

export const POST = route(
  {
    summary: "Start a back-test, on a file or else on the logged decisions",
    access: "editor",
    params: ruleParams,
    body: readingOptions.extend({ file: id.optional(), lookup: id.optional() }),
    status: 202,
  },
  async ({ caller, app, params, body: { file, lookup, ...options } }) => {
    const plan = await planBacktest(app, params.rule, { lookup });
    const source = await (file ? fileSource(app, file, options) : logSource(app, plan));
    return (await startBacktest(caller, app, plan, source)).backtest;
  },
);
