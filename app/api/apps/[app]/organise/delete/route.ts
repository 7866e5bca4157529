import { route } from "@/lib/http/route";
import { deleteItems } from "@/lib/organise/delete-items";
import { organiseRequest } from "@/lib/organise/selection";

export const POST = route(
  { summary: "Put rules in the bin, and remove folders", access: "editor", body: organiseRequest },
  ({ caller, app, body }) => deleteItems(caller, app, body),
);
