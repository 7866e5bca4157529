import { route } from "@/lib/access/route";
import { evaluate } from "@/lib/compat/ifserv/evaluate";
import { evalAnswer, evalRequest } from "@/lib/compat/ifserv/schemas";

export const POST = route(
  {
    summary: "Evaluate rules, with ifServ's request and response",
    access: "runner",
    rated: true,
    body: evalRequest,
    response: evalAnswer,
  },
  ({ caller, body, light }) => evaluate(caller, body, light),
);
