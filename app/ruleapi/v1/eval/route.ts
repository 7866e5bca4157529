import { route } from "@/lib/http/route";
import { evaluate } from "@/lib/ifserv/evaluate";
import { evalAnswer, evalRequest } from "@/lib/ifserv/schemas";

export const POST = route(
  {
    summary: "Evaluate rules, with ifServ's request and response",
    access: "runner",
    rated: true,
    body: evalRequest,
    response: evalAnswer,
  },
  ({ caller, body }) => evaluate(caller, body),
);
