import { confEdit } from "@/lib/compat/ice/edit-input";
import { editConf } from "@/lib/compat/ice/edits";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";

export const GET = postRequired;

export const POST = changeRoute(
  { summary: "Make one edit to a rule's draft", access: "editor", body: confEdit },
  editConf,
);
