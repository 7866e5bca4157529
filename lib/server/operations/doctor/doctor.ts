import { settings } from "@/lib/platform/settings";
import { appFolder, withAppsLock } from "@/lib/platform/store/app-records";
import { numberedEntries } from "@/lib/platform/store/files";
import { withLock } from "@/lib/platform/store/lock";
import { writeLockOf } from "@/lib/platform/store/open-app";
import { readVersionNumber } from "@engine/client/read-store";
import { isDeletedRecord } from "@engine/ice/records";
import { isObject } from "@engine/json";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { read } from "./app-files";
import { checkApp, isBeingWritten } from "./check-app";
import { checkCounter } from "./check-counter";
import { checkLeftovers } from "./check-leftovers";
import { corrupt, error, warning, type Finding } from "./finding";

export interface Report {
  apps: number;
  /** What is wrong now. */
  findings: Finding[];
  repaired: Finding[];
}

type Check = () => Promise<Finding[]>;

/** One repair can uncover another, as a new version.txt does. */
const ROUNDS = 4;

/** Checks the whole store. It writes nothing without `repair`, and servers may run meanwhile. */
export async function examineStore({ repair = false } = {}): Promise<Report> {
  const { store } = settings();
  if (!existsSync(store))
    throw new Error(`There is no store at ${store}. Check --data or --store.`);
  const report: Report = { apps: 0, findings: [], repaired: [] };
  /** Checks again under `lock` and repairs, if that is asked for and there is something to do. */
  async function take(
    found: Finding[],
    check: Check,
    lock = (work: Check) => work(),
  ): Promise<void> {
    const mends = repair && found.some((finding) => finding.repair);
    report.findings = report.findings.concat(mends ? await lock(() => mend(check, report)) : found);
  }

  await take(await checkLeftovers(), checkLeftovers);
  await take(await checkAppList(), checkAppList, withAppsLock);
  for (const id of await numberedEntries(store)) {
    if (isDeletedRecord(readAppRecord(id)?.record)) continue;
    report.apps += 1;
    try {
      const lock = (work: Check): Promise<Finding[]> => withLock(writeLockOf(id), work);
      await take(await checkInPassing(id), () => checkApp(id), lock);
    } catch (cause) {
      const message = `It could not be checked or repaired (${(cause as Error).message}). Give this user the right to its files, or restore it from a backup.`;
      report.findings.push(error("unreadable_app", `app ${id}`, message));
    }
  }
  return report;
}

async function mend(check: Check, report: Report): Promise<Finding[]> {
  for (let round = 1; ; round += 1) {
    const found = await check();
    const mendable = found.filter((finding) => finding.repair);
    if (mendable.length === 0 || round === ROUNDS) return found;
    // Until a publish is finished, what the other findings saw is about to change.
    const unfinished = mendable.filter(({ code }) => code === "unfinished");
    for (const finding of unfinished.length > 0 ? unfinished : mendable) {
      await finding.repair?.();
      report.repaired.push(finding);
    }
  }
}

/** Without the lock a write under way looks like damage, so only what stays wrong counts. */
async function checkInPassing(id: number): Promise<Finding[]> {
  const versionNow = (): Promise<unknown> => readVersionNumber(appFolder(id)).catch(() => -1);
  const keyOf = ({ code, place, message }: Finding): string => `${code} ${place} ${message}`;
  let lasting: Finding[] | undefined;
  for (let round = 1; round <= ROUNDS && lasting?.length !== 0; round += 1) {
    const [version, wasWritten] = [await versionNow(), await isBeingWritten(id)];
    const found = await checkApp(id);
    if (!wasWritten && !(await isBeingWritten(id)) && version === (await versionNow()))
      return found;
    const before = new Set((lasting ?? found).map(keyOf));
    lasting = found.filter((it) => it.code !== "unfinished" && before.has(keyOf(it)));
  }
  return lasting ?? [];
}

function readAppRecord(id: number): ReturnType<typeof read> {
  return read({ id, folder: settings().store }, `apps/${id}.json`, (stored) => {
    if (!isObject(stored)) throw new Error("it is not a JSON object");
  });
}

async function checkAppList(): Promise<Finding[]> {
  const { store } = settings();
  const ids = new Set([
    ...(await numberedEntries(join(store, "apps"))),
    ...(await numberedEntries(store)),
  ]);
  const findings = [...ids].flatMap((id) => {
    const [place, found] = [`apps/${id}.json`, readAppRecord(id)];
    if (found) return found.fault === undefined ? [] : [corrupt(place, found.fault)];
    const message = `It is missing, so app ${id} is not listed. Restore it, or write {"id":${id},"status":1} in it.`;
    return [warning("missing_file", place, message)];
  });
  return [...findings, ...(await checkCounter("apps/_id.txt", ids))];
}
