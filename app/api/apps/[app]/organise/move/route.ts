import { z } from "zod";
import { route } from "@/lib/http/route";
import { moveItems } from "@/lib/organise/move";
import { organiseRequest } from "@/lib/organise/selection";

export const POST = route(
  {
    summary: "Move rules and folders",
    access: "editor",
    body: organiseRequest.extend({ to: z.string() }),
  },
  ({ caller, app, body }) => moveItems(caller, app, body),
);
