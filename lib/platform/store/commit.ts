import { LAYOUT } from "@engine/ice/layout";
import {
  writeVersionRecord,
  type VersionInfo,
  type VersionRecord,
} from "@engine/ice/version-record";
import type { BookChange } from "@engine/tree/model";
import { join } from "node:path";
import { log } from "../log";
import { Refusal } from "../refusal";
import { changeTowards, idsIn, viewAfter } from "./changes";
import { createFile } from "./files";
import { readDraft } from "./draft-files";
import { checkFolder } from "./folder-names";
import { writeIceFiles } from "./ice-files";
import type { PublishedApp } from "./published-app";
import { rebuildsFor } from "./rebuilds";
import { indexHistory } from "./rule-history";

export interface NewVersion extends Pick<
  VersionInfo,
  "kind" | "author" | "note" | "restores" | "review"
> {
  change: BookChange;
  closedDrafts: number[];
}

export interface Committed {
  version: number;
  /** Set when the version is safely stored but Ice's files for it could not be written yet. */
  warning?: string;
}

/** The rules that a change touches, directly or through a node that they share. */
export function affectedRules(app: PublishedApp, change: BookChange): number[] {
  const ids = idsIn(change);
  return [...new Set([...ids.rules, ...app.links.rulesUsing(ids.nodes)])];
}

function editorsOf(app: PublishedApp, about: Omit<NewVersion, "change">): VersionRecord["editors"] {
  if (about.kind !== "publish") return undefined;
  return about.closedDrafts.flatMap((rule) => readDraft(app, rule)?.authors ?? []);
}

/** Makes the next version. Call it inside `writeApp`. */
export async function commitVersion(
  app: PublishedApp,
  { change, ...about }: NewVersion,
): Promise<Committed> {
  for (const { id, folder } of change.rules) {
    if (folder !== app.findRule(id)?.folder) checkFolder(folder);
  }
  const ids = idsIn(change);
  const after = viewAfter(app, change);
  const nameOf = (id: number): string => (after.findRule(id) ?? app.findRule(id))?.name ?? "";
  const record: VersionRecord = {
    version: app.version + 1,
    createdAt: Date.now(),
    ...about,
    editors: editorsOf(app, about),
    rules: affectedRules(app, change).map((id) => ({ id, name: nameOf(id) })),
    change,
    undo: changeTowards(app, ids.rules, ids.nodes),
    rebuilds: rebuildsFor(app, change),
  };
  await writeRecord(app, record);
  const warning = await writeIceFiles(app, record).then(
    () => undefined,
    (error: Error) => {
      log().error({ err: error, app: app.id }, "A version's files for Ice could not be written");
      return `Version ${record.version} is live, but Ice's own clients will not get it until the store can be written again (${error.message}).`;
    },
  );
  await app.refresh();
  await indexHistory(app, record.version);
  return { version: record.version, warning };
}

async function writeRecord(app: PublishedApp, record: VersionRecord): Promise<void> {
  const file = join(app.folder, LAYOUT.versionRecord(record.version));
  await createFile(file, JSON.stringify(writeVersionRecord(record))).catch(
    (error: NodeJS.ErrnoException) => {
      // Only a writer that stalled and lost its lock can find the number taken.
      if (error.code !== "EEXIST") throw error;
      throw new Refusal(
        409,
        "busy",
        "Someone published at the same moment. Nothing was changed; try again.",
      );
    },
  );
}
