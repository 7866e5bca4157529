import { exportByIds } from "@/lib/compat/ice/exports";
import { iceId, iceRoute, inApp } from "@/lib/compat/ice/ice-route";
import { loadBackup } from "@/lib/platform/store/backup-files";
import { openApp } from "@/lib/platform/store/open-app";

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
