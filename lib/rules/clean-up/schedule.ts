import { systemCaller } from "@/lib/access/accounts/caller";
import { organisationOf } from "@/lib/access/apps/apps";
import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { readApps } from "@/lib/platform/store/app-records";
import { cleanUpSettings } from "@/lib/platform/store/clean-up-settings";
import { cleanUp } from "./clean-up";

const timer = perProcess<{ next?: NodeJS.Timeout }>(
  "clean-up",
  () => ({}),
  ({ next }) => clearTimeout(next),
);

/** Cleans every app once a day. Of several servers, the second simply finds nothing to do. */
export function scheduleCleanUp(): void {
  const { daily } = cleanUpSettings();
  if (!daily) return;
  const due = new Date();
  due.setHours(daily.hour, daily.minute, 0, 0);
  if (due.getTime() <= Date.now()) due.setDate(due.getDate() + 1);
  timer().next = setTimeout(() => {
    scheduleCleanUp();
    cleanEveryApp().catch((error: unknown) => log().error({ err: error }, "The clean-up failed"));
  }, due.getTime() - Date.now()).unref();
}

async function cleanEveryApp(): Promise<void> {
  for (const { id } of await readApps()) {
    await cleanUp(systemCaller(await organisationOf(id)), id).catch((error: unknown) => {
      log().warn({ err: error, app: id }, "An app was not cleaned up");
    });
  }
}
