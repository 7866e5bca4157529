import { route } from "@/lib/access/route";
import { releaseResult } from "@/lib/rules/core/schemas";
import { promote, promotion } from "@/lib/rules/transfer/promote";
import { z } from "zod";

export const POST = route(
  {
    summary: "Send published rules to another server",
    access: "publisher",
    body: promotion,
    response: releaseResult.partial().extend({ rules: z.array(z.number()) }),
  },
  ({ caller, app, body }) => promote(caller, app, body),
);
