import { z } from "zod";
import { openDecision } from "@/lib/decisions/open-decision";
import { idText } from "@/lib/http/input";
import { route } from "@/lib/http/route";

export const GET = route(
  { summary: "Open a logged decision", access: "viewer", params: z.object({ id: idText }) },
  ({ app, params }) => openDecision(app, params.id),
);
