import { route } from "@/lib/access/route";
import { organiseRequest } from "@/lib/rules/core/selection";
import { switchRules } from "@/lib/rules/organise/switch-rules";
import { organised } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const POST = route(
  {
    summary: "Switch rules off or on",
    access: "editor",
    body: organiseRequest.extend({ enabled: z.boolean() }),
    response: organised,
  },
  ({ caller, app, body }) => switchRules(caller, app, body),
);
