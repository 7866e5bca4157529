import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { wholeVersion } from "@/lib/rules/clients/news";
import { z } from "zod";

export const GET = route(
  {
    summary: "Give a client a whole version, the newest by default",
    access: "runner",
    query: z.object({ version: idText.optional() }),
  },
  ({ app, query }) => wholeVersion(app, query.version),
);
