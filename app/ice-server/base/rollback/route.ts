import { iceId, iceRoute, postRequired } from "@/lib/compat/ice/ice-route";
import { loadBackup } from "@/lib/platform/store/backup-files";
import { openApp } from "@/lib/platform/store/open-app";
import { releaseQuery } from "@/lib/rules/core/schemas";
import { rollBack } from "@/lib/rules/versions/rollback";

export const GET = postRequired;

export const POST = iceRoute(
  {
    summary: "Go back to a backup",
    access: "publisher",
    query: releaseQuery.extend({ app: iceId, pushId: iceId }),
  },
  async ({ caller, app, query }) => {
    const { id, rule } = await loadBackup(await openApp(app), query.pushId);
    await rollBack(caller, app, { ...query, backup: id, rule });
  },
);
