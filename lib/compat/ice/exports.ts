import type { Caller } from "@/lib/access/accounts/caller";
import { openApp } from "@/lib/platform/store/open-app";
import { exportRules } from "@/lib/rules/transfer/export-rules";
import type { JsonObject } from "@engine/json";
import { folderAt } from "./inputs";

/** Ice passes over an id that it does not know, and leaves an empty list out. */
export async function exportByIds(caller: Caller, app: number, ids: number[]): Promise<string> {
  const published = await openApp(app);
  const rules = ids.filter((id) => published.rules.has(id));
  return rules.length > 0
    ? asIceText(await exportRules(caller, app, { rules }))
    : JSON.stringify({ app });
}

export async function exportFolder(caller: Caller, app: number, path: string): Promise<string> {
  return asIceText(await exportRules(caller, app, { folders: [folderAt(path)] }));
}

/** Ice's exports hold neither a rule's switch nor anything of Floe's beside the records. */
function asIceText({ app, bases, confs }: JsonObject): string {
  const rules = (bases as JsonObject[]).map(({ status, ...rule }) => rule);
  return JSON.stringify({ app, bases: rules, confs });
}
