import { batch, deletePresent, selectionOf } from "@/lib/compat/ice/folders";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";

export const GET = postRequired;

export const POST = changeRoute(
  { summary: "Put rules in the bin, and remove folders", access: "editor", body: batch },
  (caller, body, options) => deletePresent(caller, body.app, selectionOf(body), options),
);
