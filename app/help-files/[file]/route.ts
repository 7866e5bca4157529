import { route } from "@/lib/access/route";
import { manualFile } from "@/lib/server/help/manual";
import { z } from "zod";

export const GET = route(
  {
    summary: "A picture or file of Help",
    access: "viewer",
    params: z.object({ file: z.string() }),
  },
  ({ params }) => manualFile(params.file),
);
