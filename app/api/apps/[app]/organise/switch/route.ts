import { z } from "zod";
import { route } from "@/lib/http/route";
import { organiseRequest } from "@/lib/organise/selection";
import { switchRules } from "@/lib/organise/switch-rules";

export const POST = route(
  {
    summary: "Switch rules off or on",
    access: "editor",
    body: organiseRequest.extend({ enabled: z.boolean() }),
  },
  ({ caller, app, body }) => switchRules(caller, app, body),
);
