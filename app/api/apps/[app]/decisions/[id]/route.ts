import { route } from "@/lib/access/route";
import { idText } from "@/lib/platform/http/input";
import { openDecision } from "@/lib/rules/decisions/open-decision";
import { openedDecision } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const GET = route(
  {
    summary: "Open a logged decision",
    access: "viewer",
    params: z.object({ id: idText }),
    response: openedDecision,
  },
  ({ app, params }) => openDecision(app, params.id),
);
