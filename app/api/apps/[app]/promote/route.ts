import { z } from "zod";
import { route } from "@/lib/http/route";
import { releaseResult } from "@/lib/rules/schemas";
import { promote, promotion } from "@/lib/transfer/promote";

export const POST = route(
  {
    summary: "Send published rules to another server",
    access: "publisher",
    body: promotion,
    response: releaseResult.partial().extend({ rules: z.array(z.number()) }),
  },
  ({ caller, app, body }) => promote(caller, app, body),
);
