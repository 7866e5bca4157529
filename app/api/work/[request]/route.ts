import { route } from "@/lib/access/route";
import { workPool } from "@/lib/platform/workers/work-pool";
import { workName } from "@/lib/server/direct/route-task";
import { z } from "zod";

const params = z.object({ request: z.string() });

export const GET = route(
  {
    summary: "Read how far a long request of yours has come, by its X-Request-Id",
    access: "viewer",
    params,
  },
  ({ caller, params }) => ({
    progress: workPool().progressOf(caller.organisation, workName(caller, params.request)),
  }),
);

export const DELETE = route(
  {
    summary: "Cancel a long request of yours, unless it has changed something",
    access: "viewer",
    params,
  },
  ({ caller, params }) => workPool().cancel(caller.organisation, workName(caller, params.request)),
);
