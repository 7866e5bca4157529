import { z } from "zod";
import { viewVersion } from "@/lib/clients/dashboard";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const GET = route(
  {
    summary: "Show the rules of the version that a client holds",
    access: "viewer",
    query: z.object({ version: idText, rule: idText.optional() }),
  },
  ({ app, query }) => viewVersion(app, query),
);
