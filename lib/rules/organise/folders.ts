import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { lineOf, nameOf, parentOf } from "@/lib/domain/rules/organise/folder-path";
import { badInput, Refusal } from "@/lib/platform/refusal";
import { checkFolder } from "@/lib/platform/store/folder-names";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { makeDirectories } from "../core/directories";
import { listOf } from "../core/list-rules";

export async function listFolders(app: PublishedApp): Promise<string[]> {
  return (await listOf(app)).folders;
}

/** Also makes the folders above it. No version is needed, as no rule changes. */
export function createFolder(caller: Caller, appId: number, path: string): Promise<void> {
  return writeApp(appId, async (app) => {
    if (path === "") throw badInput("Give the folder a name.");
    checkNewFolders([path], await listFolders(app));
    await makeDirectories(app, [path]);
    const summary = `Created the folder "${path}"`;
    await recordAudit(caller, { action: "folder.create", app: appId, summary, details: { path } });
  });
}

/** Refuses a path that is unsafe, or taken, or that some disks would take for one in use. */
export function checkNewFolders(paths: readonly string[], existing: readonly string[]): void {
  const taken = new Map(existing.map((path) => [asDisksSeeIt(path), path]));
  for (const path of paths) {
    for (const step of lineOf(checkFolder(path))) {
      const other = taken.get(asDisksSeeIt(step));
      if (other !== undefined && (step === path || other !== step)) throw nameTaken(step, other);
    }
    taken.set(asDisksSeeIt(path), path);
  }
}

/** On macOS and Windows, "Sale" and "sale" are one directory. */
function asDisksSeeIt(path: string): string {
  return path.normalize().toLowerCase();
}

function nameTaken(wanted: string, other: string): Refusal {
  const place = parentOf(other) === "" ? "at the top level" : `in "${parentOf(other)}"`;
  const why = wanted === other ? "" : ", and names must differ by more than capitals";
  const message = `There is already a folder "${nameOf(other)}" ${place}${why}. Choose another name.`;
  return new Refusal(409, "name_taken", message);
}
