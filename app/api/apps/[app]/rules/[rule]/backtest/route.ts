import { z } from "zod";
import { backtestAnswer, backtestBody, backtestRequest } from "@/lib/backtest/backtest-request";
import { idText, ruleParams } from "@/lib/http/input";
import { route } from "@/lib/http/route";

const streamed = route(
  {
    summary: "Back-test a rule's draft against its published version",
    access: "editor",
    params: ruleParams,
    query: z.object({ ts: idText.optional().describe("The clock, in epoch milliseconds") }),
    response: backtestAnswer,
  },
  ({ caller, app, params, query, request }) =>
    backtestRequest(caller, app, { ...params, ...query }, request),
);

// The body may be too large to parse at once, so its schema is given only to describe it.
export const POST = Object.assign(streamed, { spec: { ...streamed.spec, body: backtestBody } });
