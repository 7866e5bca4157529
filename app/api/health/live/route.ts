import { route } from "@/lib/access/route";
import { z } from "zod";

export const GET = route(
  {
    summary: "Check that the process answers",
    access: "public",
    response: z.object({ status: z.literal("ok") }),
  },
  () => ({ status: "ok" }),
);
