import { log } from "@/lib/platform/log";
import { perProcess } from "@/lib/platform/process-state";
import { settings } from "@/lib/platform/settings";
import { readJson, remove, replaceFile } from "@/lib/platform/store/files";
import { unlessAbsent } from "@engine/client/read-store";
import { randomUUID } from "node:crypto";
import { readdir, rename } from "node:fs/promises";
import { join } from "node:path";
import type { Caller } from "../accounts/caller";
import { recordAudit, type AuditEvent } from "./record";

const RETRY_MS = 5000;

const folder = (): string => join(settings().data, "owed-audit");

/**
 * For a change that has been made already, so that its caller must not hear of a failure. While
 * the database is locked or away, the entry waits in a file.
 */
export async function recordOrOwe(caller: Caller, event: AuditEvent): Promise<void> {
  try {
    await recordAudit(caller, event);
  } catch (err) {
    log().warn({ err, ...event }, "An audit entry will be made later");
    const details = { ...event.details, madeAt: new Date().toISOString() };
    const file = join(folder(), `${Date.now()}-${randomUUID()}.json`);
    await replaceFile(file, JSON.stringify([caller, { ...event, details }])).catch(
      (error: unknown) => log().error({ err: error, ...event }, "An audit entry was lost"),
    );
  }
}

/** Oldest first. Renaming a file claims it, as servers may share the folder. */
export async function payOwedAudit(): Promise<void> {
  const names = (await readdir(folder()).catch(unlessAbsent)) ?? [];
  for (const name of names.filter((each) => each.endsWith(".json")).sort()) {
    const [file, claimed] = [join(folder(), name), join(folder(), `${name}.claimed`)];
    if (!(await rename(file, claimed).then(() => true, unlessAbsent))) continue;
    try {
      await recordAudit(...((await readJson(claimed)) as [Caller, AuditEvent]));
      await remove(claimed);
    } catch (err) {
      log().warn({ err }, "An audit entry still cannot be made");
      await rename(claimed, file);
    }
  }
}

export const schedulePayingAudit = perProcess(
  "owed-audit",
  () => {
    let paying: Promise<unknown> | undefined;
    const pay = (): void => {
      paying ??= payOwedAudit()
        .catch((err: unknown) => log().warn({ err }, "Owed audit entries cannot be read"))
        .finally(() => (paying = undefined));
    };
    return setInterval(pay, RETRY_MS).unref();
  },
  clearInterval,
);
