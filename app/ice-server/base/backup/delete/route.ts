import { iceId, iceRoute, inApp, postRequired } from "@/lib/compat/ice/ice-route";
import { deleteBackup } from "@/lib/rules/versions/backups";

export const GET = postRequired;

export const POST = iceRoute(
  { summary: "Delete a backup", access: "publisher", query: inApp.extend({ pushId: iceId }) },
  ({ caller, app, query }) => deleteBackup(caller, app, query.pushId),
);
