import {
  rulesAmong,
  selectionInWords,
  type Selection,
} from "@/lib/domain/rules/organise/selection";
import type { RuleSummary } from "@/lib/rules/core/list-rules";
import type { Row } from "./rows";

/** The rules and folders that someone has picked. */
export interface Items {
  rules: RuleSummary[];
  folders: string[];
}

export function itemsOf(rows: readonly Row[]): Items {
  return {
    rules: rows.flatMap((row) => (row.kind === "rule" ? row.rule : [])),
    folders: rows.flatMap((row) => (row.kind === "folder" ? row.path : [])),
  };
}

export function selectionOf({ rules, folders }: Items): Required<Selection> {
  return { rules: rules.map(({ id }) => id), folders };
}

/** The picked rules, and those in the picked folders. */
export function rulesIn(items: Items, all: readonly RuleSummary[]): RuleSummary[] {
  return rulesAmong(all, selectionOf(items));
}

export function itemsInWords({ rules, folders }: Items): string {
  return selectionInWords(rules, folders);
}
