import { route } from "@/lib/access/route";
import { id } from "@/lib/rules/core/schemas";
import { duplicateRules } from "@/lib/rules/organise/duplicate";
import { z } from "zod";

export const POST = route(
  { summary: "Copy rules, as drafts", access: "editor", body: z.object({ rules: z.array(id) }) },
  ({ caller, app, body }) => duplicateRules(caller, app, body.rules),
);
