import { baseEdit, editBase } from "@/lib/compat/ice/bases";
import { changeRoute, postRequired } from "@/lib/compat/ice/ice-route";

export const GET = postRequired;

export const POST = changeRoute(
  { summary: "Change a rule's settings, and publish them", access: "publisher", body: baseEdit },
  editBase,
);
