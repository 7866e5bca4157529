import { iceId, iceRoute, inApp, postRequired } from "@/lib/ice-api/ice-route";
import { deleteBackup } from "@/lib/versions/backups";

export const GET = postRequired;

export const POST = iceRoute(
  { summary: "Delete a backup", access: "publisher", query: inApp.extend({ pushId: iceId }) },
  ({ caller, app, query }) => deleteBackup(caller, app, query.pushId),
);
