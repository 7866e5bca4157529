import { lineOf, nameOf, parentOf } from "@/lib/domain/rules/organise/folder-path";
import { ruleTitle } from "@/lib/domain/rules/organise/selection";
import type { RuleList, RuleSummary } from "@/lib/rules/core/list-rules";

/** One line of the list. `key` tells it from every other. */
export type Row = { key: string; depth: number } & (
  | { kind: "rule"; rule: RuleSummary }
  | { kind: "folder"; path: string; isOpen: boolean; ruleCount: number }
);

export type Filter = "all" | "drafts" | "off";
export type Order = "name" | "updated";

export interface ListView {
  search: string;
  filter: Filter;
  order: Order;
  closedFolders: string[];
}

/** The list in order, with what searching needs worked out once. */
export interface SortedList {
  rules: { rule: RuleSummary; text: string }[];
  folders: string[];
}

const { compare } = new Intl.Collator(undefined, { numeric: true });

const PASSES: Record<Filter, (rule: RuleSummary) => boolean> = {
  all: () => true,
  drafts: (rule) => rule.hasDraft,
  off: (rule) => !rule.enabled,
};

/** Makes alike what people type for the same thing: capitals, accents, Arabic and Persian forms. */
function plain(text: string): string {
  const bare = text.normalize("NFKD").replace(/[\p{Mn}\u200c]/gu, "");
  return bare.toLowerCase().replaceAll("ي", "ی").replaceAll("ك", "ک");
}

export function sortList(list: Pick<RuleList, "rules" | "folders">, order: Order): SortedList {
  const rules = list.rules.toSorted(
    (a, b) =>
      (order === "updated" && (b.updatedAt ?? 0) - (a.updatedAt ?? 0)) ||
      compare(ruleTitle(a), ruleTitle(b)),
  );
  const textOf = (rule: RuleSummary): string =>
    plain([ruleTitle(rule), rule.folder, rule.type ?? "", ...rule.scenes].join("\n"));
  return {
    rules: rules.map((rule) => ({ rule, text: textOf(rule) })),
    folders: list.folders.toSorted((a, b) => compare(nameOf(a), nameOf(b))),
  };
}

/** A narrowed list is flat: the folders would only stand between people and what they look for. */
export function isNarrowed({ search, filter }: ListView): boolean {
  return search.trim() !== "" || filter !== "all";
}

export function rowsOf(list: SortedList, view: ListView): Row[] {
  if (!isNarrowed(view)) return treeRows(list, new Set(view.closedFolders));
  const words = plain(view.search).split(/\s+/).filter(Boolean);
  return list.rules
    .filter(({ rule }) => PASSES[view.filter](rule))
    .filter(({ rule, text }) =>
      words.every((word) => text.includes(word) || word.replace(/^#/, "") === String(rule.id)),
    )
    .map(({ rule }) => ruleRow(rule, 0));
}

function treeRows(list: SortedList, closed: ReadonlySet<string>): Row[] {
  const rulesIn = grouped(list.rules, ({ rule }) => rule.folder);
  const foldersIn = grouped(list.folders, parentOf);
  const counts = new Map<string, number>();
  for (const [folder, rules] of rulesIn) {
    for (const path of lineOf(folder)) counts.set(path, (counts.get(path) ?? 0) + rules.length);
  }
  const rowsIn = (folder: string, depth: number): Row[] => [
    ...(foldersIn.get(folder) ?? []).flatMap((path): Row[] => {
      const [isOpen, ruleCount] = [!closed.has(path), counts.get(path) ?? 0];
      const row: Row = { key: `folder ${path}`, kind: "folder", depth, path, isOpen, ruleCount };
      return isOpen ? [row, ...rowsIn(path, depth + 1)] : [row];
    }),
    ...(rulesIn.get(folder) ?? []).map(({ rule }) => ruleRow(rule, depth)),
  ];
  return rowsIn("", 0);
}

function ruleRow(rule: RuleSummary, depth: number): Row {
  return { key: `rule ${rule.id}`, kind: "rule", depth, rule };
}

function grouped<T>(items: readonly T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** The folder that holds the row. */
export function placeOf(row: Row): string {
  return row.kind === "rule" ? row.rule.folder : parentOf(row.path);
}
