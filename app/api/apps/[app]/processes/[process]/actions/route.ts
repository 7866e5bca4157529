import { route } from "@/lib/access/route";
import { actorOf } from "@/lib/workflows/actors";
import { processParams } from "@/lib/workflows/ids";
import { actFromForm } from "@/lib/workflows/views/form-requests";

export const POST = route(
  { summary: "Take an action", access: "viewer", params: processParams },
  ({ caller, app, params, request }) => actFromForm(actorOf(caller), app, params.process, request),
);
