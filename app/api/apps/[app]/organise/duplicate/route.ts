import { z } from "zod";
import { route } from "@/lib/http/route";
import { duplicateRules } from "@/lib/organise/duplicate";
import { id } from "@/lib/rules/schemas";

export const POST = route(
  { summary: "Copy rules, as drafts", access: "editor", body: z.object({ rules: z.array(id) }) },
  ({ caller, app, body }) => duplicateRules(caller, app, body.rules),
);
