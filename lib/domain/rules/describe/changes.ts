import { isObject } from "@engine/json";
import { changedFacts } from "@engine/roam/flatten";
import type { FactWrite } from "@engine/tree/trace";
import { clipped } from "@engine/words";
import type { Fact } from "../facts/fact";
import { fieldLabel, inSentence } from "../facts/item-fields";
import { factLabel } from "../facts/labels";

/** A change with the words for where it is. For an item, `path` is that of its field. */
export interface NamedChange extends FactWrite {
  label: string;
}

/** What tells an item from the others: its first text, or the item itself if it is a plain value. */
export function itemHint(item: unknown): string {
  if (!isObject(item)) return item == null || Array.isArray(item) ? "" : clipped(String(item), 30);
  const text = [item.name, ...Object.values(item)].find((value) => typeof value === "string");
  return clipped(text ?? "", 30);
}

function byItem(change: NamedChange, facts: readonly Fact[] | undefined): NamedChange[] {
  const { path: list, label, before, after } = change;
  if (!Array.isArray(before) || !Array.isArray(after) || before.length !== after.length)
    return [change];
  if (!before.every(isObject) || !after.every(isObject)) return [change];
  return after.flatMap((item, at) => {
    const hint = itemHint(before[at]);
    return changedFacts(before[at] ?? {}, item).flatMap((inner) => {
      const path = `${list}.${inner.path}`;
      const field = inSentence(fieldLabel(path, list, facts));
      return byItem(
        { ...inner, path, label: `${label} ${at + 1}${hint && ` (${hint})`}: ${field}` },
        facts,
      );
    });
  });
}

/** A list whose items were written to is told field by field, as its size says nothing. */
export function nameChanges(changes: readonly FactWrite[], facts?: readonly Fact[]): NamedChange[] {
  return changes.flatMap((change) =>
    byItem({ ...change, label: factLabel(change.path, facts) }, facts),
  );
}
