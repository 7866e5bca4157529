import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { viewVersion } from "@/lib/rules/clients/dashboard";
import { z } from "zod";

export const GET = route(
  {
    summary: "Show the rules of the version that a client holds",
    access: "viewer",
    query: z.object({ version: idText, rule: idText.optional() }),
  },
  ({ app, query }) => viewVersion(app, query),
);
