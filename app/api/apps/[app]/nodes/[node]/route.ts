import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { readBranch } from "@/lib/rules/core/find-nodes";
import { z } from "zod";

export const GET = route(
  {
    summary: "Read a published node, all that is under it, and the rules that use them",
    access: "viewer",
    params: z.object({ node: idText }),
    query: z.object({ rule: idText.optional() }),
  },
  ({ app, params, query }) => readBranch(app, params.node, query.rule),
);
