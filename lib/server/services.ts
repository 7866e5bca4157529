import { accountSettings } from "@/lib/access/accounts/settings";
import { startAccounts } from "@/lib/access/accounts/start";
import { payOwedAudit, schedulePayingAudit } from "@/lib/access/audit/owed";
import { recoverAudit } from "@/lib/access/audit/recover";
import { startMail } from "@/lib/access/mail/send";
import { rateSettings } from "@/lib/access/run-rate";
import { addConfiguredAdmins } from "@/lib/compat/wes/change-users";
import { prepareAndPair } from "@/lib/platform/db/prepare";
import { log } from "@/lib/platform/log";
import { recoverApps } from "@/lib/platform/store/open-app";
import { scriptSettings, workSettings } from "@/lib/platform/workers/settings";
import { scheduleCleanUp } from "@/lib/rules/clean-up/schedule";
import { clientSettings } from "@/lib/rules/clients/settings";
import { scheduleClientSweep } from "@/lib/rules/clients/sweep";
import { modeSettings } from "@/lib/rules/core/mode";
import { startDecisionLog } from "@/lib/rules/decisions/upkeep";
import { startScheduledPublishing } from "@/lib/rules/reviews/schedule";
import { transferSettings } from "@/lib/rules/transfer/settings";
import { workflowSettings } from "@/lib/workflows/settings";
import { startWorkflows } from "../workflows/start";
import { startWebhooks } from "./webhooks/deliver";

/** Reads the settings that are needed before the services start, so that a bad one stops it. */
export function checkSettings(): void {
  log();
  accountSettings();
  rateSettings();
  scriptSettings();
  workSettings();
  modeSettings();
  transferSettings();
  clientSettings();
}

/**
 * What must be ready before the first request. Each service stops with the process's state.
 * Returns the path of the link that creates the first admin, while there is none.
 */
export async function startServices(): Promise<string | undefined> {
  await prepareAndPair();
  scheduleCleanUp();
  scheduleClientSweep();
  await recoverApps();
  await payOwedAudit();
  await recoverAudit();
  schedulePayingAudit();
  startDecisionLog();
  await addConfiguredAdmins(workflowSettings().adminUsers);
  await startMail();
  await startWorkflows();
  await startScheduledPublishing();
  await startWebhooks();
  // Last, since WES's settings can name a first admin.
  return startAccounts();
}

/** What the terminal says once the server answers. */
export function greeting(address: string, setUpPath: string | undefined): string {
  const ready = `Floe is ready at ${address}`;
  if (!setUpPath) return ready;
  return `${ready}\nCreate the first admin at ${accountSettings().url ?? address}${setUpPath}`;
}
