import { authorise } from "@/lib/access/accounts/authorise";
import type { Caller } from "@/lib/access/accounts/caller";
import { createApp, listApps } from "@/lib/access/apps/apps";
import { idText, parseInput } from "@/lib/platform/http/input";
import { settings } from "@/lib/platform/settings";
import { withLock } from "@/lib/platform/store/lock";
import { join } from "node:path";

/** No app has this id, so an organisation without apps finds nothing. */
const NO_APP = 0;

export function appNamedBy(request: Request): number | undefined {
  const named = new URL(request.url).searchParams.get("app") ?? request.headers.get("x-floe-app");
  return named ? parseInput(idText, named, "app") : undefined;
}

/** The app that was named, or else the first that the caller may use. */
export async function chosenApp(caller: Caller, named: number | undefined): Promise<number> {
  if (named === undefined) return (await listApps(caller))[0]?.id ?? NO_APP;
  await authorise(caller, "viewer", named);
  return named;
}

/** WES has no apps, so a first deploy makes one. */
export async function appToDeployIn(caller: Caller, named: number | undefined): Promise<number> {
  const existing = (): Promise<number> => chosenApp(caller, named);
  return (
    (await existing()) ||
    withLock(
      join(settings().data, "first-app"),
      async () => (await existing()) || (await createApp(caller, { name: "Workflows" })).id,
    )
  );
}
