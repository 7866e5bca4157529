import type { Caller } from "@/lib/access/accounts/caller";
import {
  isWithin,
  lineOf,
  nameOf,
  parentOf,
  pathIn,
} from "@/lib/domain/rules/organise/folder-path";
import type { Selection } from "@/lib/domain/rules/organise/selection";
import { badInput } from "@/lib/platform/refusal";
import { openApp } from "@/lib/platform/store/open-app";
import { listOf } from "@/lib/rules/core/list-rules";
import { id, type ReleaseOptions } from "@/lib/rules/core/schemas";
import { deleteItems } from "@/lib/rules/organise/delete-items";
import { createFolder, listFolders } from "@/lib/rules/organise/folders";
import { isLookup } from "@engine/lookups/names";
import { z } from "zod";
import { folderAt, inBody, maybe, optional } from "./inputs";
import { icePage } from "./page";
import { storedRule } from "./stored";

/** The top of the app is no folder that can be renamed, moved or deleted. */
export const inFolder = inBody.extend({
  path: z.string().transform(folderAt).pipe(z.string().min(1, "name a folder")),
});

export const toFolder = { targetPath: optional(z.string()) };

export const batch = inBody.extend({
  items: z
    .array(
      z.object({
        type: z.enum(["base", "folder"]),
        id: maybe(id),
        path: optional(z.string()),
        name: optional(z.string()),
      }),
    )
    .min(1),
});

export function selectionOf({ items }: z.infer<typeof batch>): Selection {
  const ofType = (type: string): typeof items => items.filter((item) => item.type === type);
  return {
    rules: ofType("base").flatMap((item) => item.id ?? []),
    folders: ofType("folder").flatMap(({ path, name }) => folderAt(path ?? name) || []),
  };
}

export async function addFolder(
  caller: Caller,
  { app, path, name }: { app: number; path?: string; name: string },
): Promise<void> {
  const parent = folderAt(path);
  if (name.includes("/")) throw badInput("A folder's name cannot hold a slash. Choose another.");
  if (parent !== "" && !(await listFolders(await openApp(app))).includes(parent)) {
    throw badInput(`There is no folder "${parent}". Create it first.`);
  }
  await createFolder(caller, app, pathIn(parent, name));
}

/** As in Ice, what is not there is passed over. */
export async function deletePresent(
  caller: Caller,
  app: number,
  wanted: Selection,
  options: ReleaseOptions,
): Promise<void> {
  const list = await listOf(await openApp(app));
  const present = new Set([...list.rules.map((rule) => rule.id), ...list.folders]);
  const rules = wanted.rules?.filter((rule) => present.has(rule)) ?? [];
  const folders = wanted.folders?.filter((folder) => present.has(folder)) ?? [];
  if (rules.length + folders.length === 0) return;
  await deleteItems(caller, app, { ...options, rules, folders });
}

interface Listing {
  path?: string;
  name?: string;
  pageNum?: number;
  pageSize?: number;
}

/** Folders by name and then published rules by id, both descending. */
export async function folderPage(appId: number, asked: Listing): Promise<object> {
  const app = await openApp(appId);
  const [path, all] = [folderAt(asked.path), await listFolders(app)];
  const actualPath = lineOf(path).findLast((folder) => all.includes(folder)) ?? "";
  const isWanted = (name: string): boolean => name.includes(asked.name ?? "");
  const rules = [...app.rules.values()].filter((rule) => !isLookup(rule));
  const items = [
    ...all.filter((it) => parentOf(it) === actualPath && isWanted(nameOf(it))).reverse(),
    ...rules
      .filter(({ folder, name }) => folder === actualPath && isWanted(name))
      .sort((a, b) => b.id - a.id),
  ];
  const { pages, ...page } = await icePage(items, asked, 20, async (item): Promise<object> => {
    if (typeof item === "string") {
      const inside = rules.filter(({ folder }) => isWithin(folder, item));
      return { type: "folder", name: nameOf(item), childCount: inside.length || undefined };
    }
    const { id, confId, scenes, debug } = await storedRule(app, item);
    return { type: "base", name: item.name, id, confId, scenes, debug };
  });
  return { ...page, path, actualPath };
}

interface FolderTree {
  name: string;
  path: string;
  children: FolderTree[];
}

export async function folderTree(app: number): Promise<FolderTree[]> {
  const top: FolderTree[] = [];
  const inside = new Map([["", top]]);
  for (const path of await listFolders(await openApp(app))) {
    const children: FolderTree[] = [];
    inside.set(path, children);
    inside.get(parentOf(path))?.push({ name: nameOf(path), path, children });
  }
  return top;
}
