import { counted, quoted } from "@engine/words";
import { lineOf, nameOf } from "./folder-path";

/** Some of an app's rules and folders. A folder stands for all that is in it. */
export interface Selection {
  rules?: number[];
  folders?: string[];
}

/** The rules that are selected, or lie in a selected folder. */
export function rulesAmong<T extends { id: number; folder: string }>(
  rules: Iterable<T>,
  selection: Selection,
): T[] {
  const [ids, folders] = [new Set(selection.rules), new Set(selection.folders)];
  const isInFolder = (path: string): boolean =>
    folders.size > 0 && [...lineOf(path), ""].some((above) => folders.has(above));
  return [...rules].filter(({ id, folder }) => ids.has(id) || isInFolder(folder));
}

export function ruleTitle({ id, name }: { id: number; name: string }): string {
  return name.trim() || `Rule ${id}`;
}

/** One thing by its name, several by their number: “Discounts”, or "2 folders and 3 rules". */
export function selectionInWords(
  rules: readonly { id: number; name: string }[],
  folders: readonly string[] = [],
  quote: (name: string) => string = quoted,
): string {
  const [[rule], [folder]] = [rules, folders];
  const isOne = rules.length + folders.length === 1;
  if (isOne) return rule ? quote(ruleTitle(rule)) : `the folder ${quote(nameOf(folder ?? ""))}`;
  if (folders.length === 0) return counted(rules.length, "rule");
  const several = counted(folders.length, "folder");
  return rules.length === 0 ? several : `${several} and ${counted(rules.length, "rule")}`;
}
