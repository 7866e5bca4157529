import { readBackup } from "@/lib/platform/store/backup-format";
import { decodeDraft } from "@/lib/platform/store/draft-format";
import { numberedEntries, replaceFile } from "@/lib/platform/store/files";
import { holderOf } from "@/lib/platform/store/lock-holder";
import { finishWrites, hasUnfinishedWrites, writeLockOf } from "@/lib/platform/store/open-app";
import { PublishedApp } from "@/lib/platform/store/published-app";
import { readFactList } from "@/lib/rules/core/fact-list";
import { binIds, readBinEntry } from "@/lib/rules/core/bin-files";
import { readTests } from "@/lib/rules/rule-tests/test-files";
import { readVersionNumber } from "@engine/client/read-store";
import { LAYOUT } from "@engine/ice/layout";
import { readNode } from "@engine/ice/records";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { scan } from "./app-files";
import { checkCounter } from "./check-counter";
import { checkIceFiles } from "./check-ice-files";
import { checkRules } from "./check-rules";
import { checkVersions, type Recorded } from "./check-versions";
import { corrupt, error, type Finding } from "./finding";

/** Only reads. Each repair that it offers needs the app's lock. */
export async function checkApp(id: number): Promise<Finding[]> {
  const app = new PublishedApp(id);
  const records = await numberedEntries(join(app.folder, "floe/versions"));
  const current = await readVersionNumber(app.folder).catch(() => undefined);
  if (current === undefined) return [badVersionFile(app, records.at(-1))];

  const { findings: ofVersions, recorded } = await checkVersions(app, current);
  const ofFiles = await checkIceFiles(app, recorded);
  // A record that cannot be read stops this, and has been reported.
  const isLoaded = await app.refresh().then(
    () => true,
    (cause: unknown) => {
      if (ofVersions.length === 0) throw cause;
      return false;
    },
  );
  return [
    ...(await checkUnfinished(id)),
    ...ofVersions,
    ...ofFiles,
    ...(isLoaded ? await checkRules(app) : []),
    ...(await checkDraftsAndCounters(app, recorded)),
    ...(await checkDocuments(app)),
  ];
}

function badVersionFile(app: PublishedApp, newest: number | undefined): Finding {
  const place = `${app.id}/${LAYOUT.version}`;
  const message = "It holds no version number, so the app cannot be opened.";
  if (newest === undefined || existsSync(join(app.folder, LAYOUT.delta(newest + 1))))
    return error("corrupt_file", place, `${message} Write the newest in it.`);
  // One less, so that the newest version's files are written again.
  const repair = (): Promise<void> =>
    replaceFile(join(app.folder, LAYOUT.version), `${newest - 1}`);
  return error("corrupt_file", place, message, repair);
}

async function checkUnfinished(id: number): Promise<Finding[]> {
  if (!(await hasUnfinishedWrites(id))) return [];
  const message =
    "A publish or an import is stored, but its files are not all written, so Ice's clients lack it. A server's start finishes it.";
  return [error("unfinished", `app ${id}`, message, () => finishWrites(id))];
}

/** True while a live process writes to the app. */
export async function isBeingWritten(id: number): Promise<boolean> {
  return (await holderOf(`${writeLockOf(id)}.lock`))?.alive ?? false;
}

async function checkDraftsAndCounters(
  app: PublishedApp,
  { highest }: Recorded,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const rules = [app.highest.rule, highest.rule];
  const nodes = [app.highest.node, highest.node];
  const backups: number[] = [];
  async function each<T>(
    folder: string,
    decode: (stored: unknown) => T,
    take: (it: T) => unknown,
  ): Promise<void> {
    for await (const file of scan(app, folder, decode)) {
      if (file.fault === undefined) take(file.value);
      else findings.push(corrupt(`${app.id}/${file.path}`, file.fault));
    }
  }
  await each(LAYOUT.drafts, decodeDraft, (draft) => {
    rules.push(draft.rule.id);
    for (const node of draft.nodes) nodes.push(node.id);
  });
  await each(LAYOUT.draftNodes, readNode, (node) => nodes.push(node.id));
  await each(LAYOUT.backups, readBackup, (backup) => backups.push(backup.id));
  const { counters } = LAYOUT;
  return [
    ...findings,
    ...(await checkCounter(`${app.id}/${counters.rule}`, rules)),
    ...(await checkCounter(`${app.id}/${counters.node}`, nodes)),
    ...(await checkCounter(`${app.id}/${counters.backup}`, backups)),
  ];
}

/** Floe's other files are opened as a server would open them. */
async function checkDocuments(app: PublishedApp): Promise<Finding[]> {
  const tested = await numberedEntries(join(app.folder, "floe/tests"));
  const readers = [
    () => readFactList(app.id),
    ...tested.map((rule) => () => readTests(app.id, rule)),
    ...(await binIds(app)).map((entry) => () => readBinEntry(app, entry)),
  ];
  const findings: Finding[] = [];
  for (const open of readers) {
    await open().catch(({ message }: Error) =>
      findings.push(error("corrupt_file", `app ${app.id}`, message)),
    );
  }
  return findings;
}
