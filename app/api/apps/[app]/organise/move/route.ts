import { z } from "zod";
import { route } from "@/lib/access/route";
import { moveItems } from "@/lib/rules/organise/move";
import { organiseRequest } from "@/lib/rules/core/selection";

export const POST = route(
  {
    summary: "Move rules and folders",
    access: "editor",
    body: organiseRequest.extend({ to: z.string() }),
  },
  ({ caller, app, body }) => moveItems(caller, app, body),
);
