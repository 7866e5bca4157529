import { route } from "@/lib/access/route";
import { acted } from "@/lib/server/openapi/answers/workflows";
import { actorOf } from "@/lib/workflows/actors";
import { processParams } from "@/lib/workflows/ids";
import { actFromForm, ACTION } from "@/lib/workflows/views/form-requests";

export const POST = route(
  {
    summary: "Take an action",
    access: "viewer",
    params: processParams,
    ...ACTION,
    response: acted,
  },
  ({ caller, app, params, request }) => actFromForm(actorOf(caller), app, params.process, request),
);
