import { exportByIds } from "@/lib/ice-api/exports";
import { iceId, iceRoute, inApp } from "@/lib/ice-api/ice-route";
import { loadBackup } from "@/lib/store/backup-files";
import { openApp } from "@/lib/store/open-app";

export const GET = iceRoute(
  {
    summary: "Export a rule, or one of its backups",
    access: "viewer",
    query: inApp.extend({ iceId, pushId: iceId.optional() }),
  },
  async ({ caller, app, query }) =>
    query.pushId
      ? (await loadBackup(await openApp(app), query.pushId)).content
      : exportByIds(caller, app, [query.iceId]),
);
export const POST = GET;
