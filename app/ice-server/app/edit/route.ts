import { appEdit, editApp } from "@/lib/compat/ice/apps";
import { iceRoute, postRequired } from "@/lib/compat/ice/ice-route";

export const GET = postRequired;

export const POST = iceRoute(
  { summary: "Create or change an app", access: "admin", body: appEdit, appOf: null },
  ({ caller, body }) => editApp(caller, body),
);
