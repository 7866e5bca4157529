import { route } from "@/lib/access/route";
import { idText, ruleParams } from "@/lib/platform/http/input";
import {
  backtestAnswer,
  backtestBody,
  backtestRequest,
} from "@/lib/rules/backtest/backtest-request";
import { z } from "zod";

export const POST = route(
  {
    summary: "Back-test a rule's draft against its published version",
    access: "editor",
    params: ruleParams,
    query: z.object({
      ts: idText.optional().describe("The clock, in epoch milliseconds"),
      lookup: idText
        .optional()
        .describe("Try the draft of this constant or list, in place of the rule's"),
    }),
    body: backtestBody,
    streamsBody: true,
    response: backtestAnswer,
  },
  ({ caller, app, params, query, request }) =>
    backtestRequest(caller, app, { ...params, ...query }, request),
);
