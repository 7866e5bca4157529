import { z } from "zod";
import { route } from "@/lib/access/route";
import { duplicateRules } from "@/lib/rules/organise/duplicate";
import { id } from "@/lib/rules/core/schemas";

export const POST = route(
  { summary: "Copy rules, as drafts", access: "editor", body: z.object({ rules: z.array(id) }) },
  ({ caller, app, body }) => duplicateRules(caller, app, body.rules),
);
