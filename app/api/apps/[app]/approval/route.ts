import { route } from "@/lib/access/route";
import { requiresApproval, setApproval } from "@/lib/rules/reviews/setting";
import { z } from "zod";

export const GET = route(
  { summary: "Say whether the app requires approval", access: "viewer" },
  async ({ app }) => ({ required: await requiresApproval(app) }),
);

export const PUT = route(
  {
    summary: "Require approval of changes, or stop requiring it",
    access: "admin",
    body: z.object({ required: z.boolean() }),
  },
  ({ caller, app, body }) => setApproval(caller, app, body.required),
);
