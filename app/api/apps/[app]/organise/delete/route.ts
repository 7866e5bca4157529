import { route } from "@/lib/access/route";
import { deleteItems } from "@/lib/rules/organise/delete-items";
import { organiseRequest } from "@/lib/rules/core/selection";

export const POST = route(
  { summary: "Put rules in the bin, and remove folders", access: "editor", body: organiseRequest },
  ({ caller, app, body }) => deleteItems(caller, app, body),
);
