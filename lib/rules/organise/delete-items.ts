import type { Caller } from "@/lib/access/accounts/caller";
import { isWithin, parentOf } from "@/lib/domain/rules/organise/folder-path";
import type { Selection } from "@/lib/domain/rules/organise/selection";
import { Refusal } from "@/lib/platform/refusal";
import { removeDraft } from "@/lib/platform/store/draft-files";
import { writeApp } from "@/lib/platform/store/open-app";
import { join } from "node:path";
import { binFolder } from "../core/bin-files";
import { directoryOf, makeDirectories, vacate } from "../core/directories";
import type { ReleaseOptions } from "../core/schemas";
import { select } from "../core/selection";
import { throughBin } from "../core/through-bin";
import { callsInWords, callsTo } from "./callers";
import { organise, type Organised } from "./organise-release";

export interface Deleted extends Organised {
  /** How many folders went, those inside the selected ones too. */
  folders: number;
  /** The new entries of the bin. */
  entries: number[];
}

/** Puts rules in the bin, drafts and all, and removes folders with all that is in them. */
export function deleteItems(
  caller: Caller,
  appId: number,
  wanted: Selection & ReleaseOptions,
): Promise<Deleted> {
  return writeApp(appId, async (app) => {
    const { rules, folders, allFolders, inWords } = await select(app, wanted);
    const ids = rules.map(({ id }) => id);
    const calls = await callsTo(app, ids);
    if (calls.length > 0) {
      const message = `Nothing was deleted. ${callsInWords(calls, rules)} Remove each call first, and publish that.`;
      throw new Refusal(409, "rule_in_use", message, { calls: calls.slice(0, 200) });
    }

    const isGone = (path: string): boolean => folders.some((folder) => isWithin(path, folder));
    const staying = [...rules.map(({ folder }) => folder), ...folders.map(parentOf)];
    const organising = {
      summary: `Deleted ${inWords}`,
      rules: ids,
      change: { removedRules: ids },
      closedDrafts: ids,
    };
    const followVersion = async (): Promise<void> => {
      for (const { id, hasDraft } of rules) if (hasDraft) await removeDraft(app, id);
      await makeDirectories(
        app,
        staying.filter((path) => !isGone(path)),
      );
      const aside = join(binFolder(app), "files", String(Date.now()));
      for (const folder of folders) await vacate(directoryOf(app, folder), join(aside, folder));
    };
    return throughBin(app, caller, ids, async (entries) => {
      const deleted = await organise(caller, app, organising, wanted, followVersion);
      return { ...deleted, folders: allFolders.filter(isGone).length, entries };
    });
  });
}
