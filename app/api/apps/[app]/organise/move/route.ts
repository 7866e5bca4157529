import { route } from "@/lib/access/route";
import { organiseRequest } from "@/lib/rules/core/selection";
import { moveItems } from "@/lib/rules/organise/move";
import { organised } from "@/lib/server/openapi/answers/rules";
import { z } from "zod";

export const POST = route(
  {
    summary: "Move rules and folders",
    access: "editor",
    body: organiseRequest.extend({ to: z.string() }),
    response: organised,
  },
  ({ caller, app, body }) => moveItems(caller, app, body),
);
