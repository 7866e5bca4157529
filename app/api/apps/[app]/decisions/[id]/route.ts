import { z } from "zod";
import { openDecision } from "@/lib/rules/decisions/open-decision";
import { idText } from "@/lib/platform/http/input";
import { route } from "@/lib/access/route";

export const GET = route(
  { summary: "Open a logged decision", access: "viewer", params: z.object({ id: idText }) },
  ({ app, params }) => openDecision(app, params.id),
);
