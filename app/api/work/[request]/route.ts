import { route } from "@/lib/access/route";
import { workPool } from "@/lib/platform/workers/work-pool";
import { workName } from "@/lib/server/direct/route-task";
import { z } from "zod";

export const GET = route(
  {
    summary: "Read how far a long request of yours has come, by its X-Request-Id",
    access: "viewer",
    params: z.object({ request: z.string() }),
  },
  ({ caller, params }) => ({
    progress: workPool().progressOf(caller.organisation, workName(caller, params.request)),
  }),
);
