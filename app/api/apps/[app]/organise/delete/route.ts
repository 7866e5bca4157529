import { route } from "@/lib/access/route";
import { organiseRequest } from "@/lib/rules/core/selection";
import { deleteItems } from "@/lib/rules/organise/delete-items";
import { organised } from "@/lib/server/openapi/answers/rules";

export const POST = route(
  {
    summary: "Put rules in the bin, and remove folders",
    access: "editor",
    body: organiseRequest,
    response: organised,
  },
  ({ caller, app, body }) => deleteItems(caller, app, body),
);
