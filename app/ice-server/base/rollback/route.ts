import { iceId, iceRoute, postRequired } from "@/lib/ice-api/ice-route";
import { rollBack } from "@/lib/rules/rollback";
import { releaseQuery } from "@/lib/rules/schemas";
import { loadBackup } from "@/lib/store/backup-files";
import { openApp } from "@/lib/store/open-app";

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
