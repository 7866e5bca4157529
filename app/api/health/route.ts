import { route } from "@/lib/access/route";
import { requireReady } from "@/lib/server/readiness";
import { z } from "zod";

export const GET = route(
  {
    summary: "Check that Floe is ready",
    access: "public",
    response: z.object({ status: z.literal("ok") }),
  },
  async () => {
    await requireReady();
    return { status: "ok" };
  },
);
