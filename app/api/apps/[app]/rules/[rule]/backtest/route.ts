import { z } from "zod";
import { backtestAnswer, backtestBody, backtestRequest } from "@/lib/backtest/backtest-request";
import { idText, ruleParams } from "@/lib/http/input";
import { route } from "@/lib/http/route";

const spec = {
  summary: "Back-test a rule's draft against its published version",
  access: "editor" as const,
  params: ruleParams,
  query: z.object({ ts: idText.optional().describe("The clock, in epoch milliseconds") }),
  body: backtestBody,
  response: backtestAnswer,
};

// The body may be too large to parse at once, so its schema only describes it.
const unparsed: Omit<typeof spec, "body"> = Object.create(spec, { body: { value: undefined } });

const streamed = route(unparsed, ({ caller, app, params, query, request }) =>
  backtestRequest(caller, app, { ...params, ...query }, request),
);

export const POST = Object.assign(streamed, { spec });
