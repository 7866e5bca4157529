import { route } from "@/lib/access/route";
import { setRetired } from "@/lib/workflows/definitions/retire";
import { workflowParams } from "@/lib/workflows/ids";
import { z } from "zod";

const body = z.object({ version: z.int(), isRetired: z.boolean() });

export const PUT = route(
  {
    summary: "Retire a version of a workflow, or bring it back",
    access: "publisher",
    params: workflowParams,
    body,
  },
  ({ caller, app, params, body }) =>
    setRetired(caller, app, params.workflow, body.version, body.isRetired),
);
