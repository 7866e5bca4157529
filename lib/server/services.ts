import { accountSettings } from "../accounts/settings";
import { startAccounts } from "../accounts/start";
import { recoverAudit } from "../audit/recover";
import { scheduleCleanUp } from "../clean-up/schedule";
import { clientSettings } from "../clients/settings";
import { scheduleClientSweep } from "../clients/sweep";
import { prepareDatabase } from "../db/prepare";
import { rateSettings } from "../http/run-rate";
import { startDecisionLog } from "../decisions/upkeep";
import { log } from "../log";
import { startScheduledPublishing } from "../reviews/schedule";
import { scriptSettings } from "../scripts/settings";
import { recoverApps } from "../store/open-app";
import { transferSettings } from "../transfer/settings";
import { startWorkflows } from "../workflows/start";

/** Reads the settings that are needed before the services start, so that a bad one stops it. */
export function checkSettings(): void {
  log();
  accountSettings();
  rateSettings();
  scriptSettings();
  transferSettings();
  clientSettings();
}

/**
 * What must be ready before the first request. Each service stops with the process's state.
 * Returns the path of the link that creates the first admin, while there is none.
 */
export async function startServices(): Promise<string | undefined> {
  await prepareDatabase();
  scheduleCleanUp();
  scheduleClientSweep();
  await recoverApps();
  await recoverAudit();
  startDecisionLog();
  await startWorkflows();
  await startScheduledPublishing();
  // Last, since WES's settings can name a first admin.
  return startAccounts();
}

/** What the terminal says once the server answers. */
export function greeting(address: string, setUpPath: string | undefined): string {
  const ready = `Floe is ready at ${address}`;
  if (!setUpPath) return ready;
  return `${ready}\nCreate the first admin at ${accountSettings().url ?? address}${setUpPath}`;
}
