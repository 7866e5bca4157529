import { z } from "zod";
import { route } from "@/lib/http/route";

export const GET = route(
  {
    summary: "Check that Floe is ready",
    access: "public",
    response: z.object({ status: z.literal("ok") }),
  },
  () => ({ status: "ok" }),
);
