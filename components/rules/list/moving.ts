import { isWithin, nameOf, parentOf } from "@/lib/domain/rules/organise/folder-path";
import { quoted } from "@engine/words";
import { itemsInWords, type Items } from "./items";

/** False when the items are all there already, or a folder would go inside itself. */
export function mayMove({ rules, folders }: Items, to: string): boolean {
  if (folders.some((folder) => isWithin(to, folder))) return false;
  return rules.some(({ folder }) => folder !== to) || folders.some((it) => parentOf(it) !== to);
}

export function folderInWords(path: string): string {
  return path === "" ? "the top level" : quoted(nameOf(path));
}

export function movedInWords(items: Items, to: string): string {
  return `Moved ${itemsInWords(items)} to ${folderInWords(to)}.`;
}
