import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { findNodes } from "@/lib/rules/core/find-nodes";
import { z } from "zod";

export const GET = route(
  {
    summary: "Search the nodes of other rules",
    access: "viewer",
    query: z.object({ q: z.string().max(500).default(""), rule: idText.optional() }),
  },
  ({ app, query }) => findNodes(app, query.q, query.rule),
);
