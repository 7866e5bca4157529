import { route } from "@/lib/access/route";
import { needsApproval, setNeedsApproval } from "@/lib/workflows/definitions/approval-setting";
import { z } from "zod";

export const GET = route(
  { summary: "Say whether the app's workflows need approval", access: "viewer" },
  async ({ app }) => ({ required: await needsApproval(app) }),
);

export const PUT = route(
  {
    summary: "Require approval of workflows, or stop requiring it",
    access: "admin",
    body: z.object({ required: z.boolean() }),
  },
  ({ caller, app, body }) => setNeedsApproval(caller, app, body.required),
);
