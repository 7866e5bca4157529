import { exactNumbersIn } from "@engine/ice/exact-numbers";
import { sameJson } from "@engine/json";
import type { LeafNode } from "@engine/tree/model";
import { clipped } from "@engine/words";
import { describeValue } from "../describe/values";
import type { Wording } from "../describe/wording";
import { labelFromPath } from "../facts/labels";
import { traitsOf } from "../leaves/traits";
import { writtenFields } from "../leaves/written-fields";
import { type Difference } from "./difference";

/** How the fields of two leaves of one class differ. No difference goes unmentioned. */
export function leafDifferences(before: LeafNode, after: LeafNode, wording: Wording): Difference[] {
  if (sameJson(before.fields, after.fields)) return fieldDifferences(before, after, []);
  const worded = traitsOf(after)?.differences?.(before.fields, after.fields, wording);
  if (!worded?.found.length) return fieldDifferences(before, after, []);
  return [...worded.found, ...fieldDifferences(before, after, worded.fields)];
}

function fieldDifferences(before: LeafNode, after: LeafNode, told: string[]): Difference[] {
  const hasDigits = before.exactNumbers ?? after.exactNumbers;
  const [oldTexts, texts] = hasDigits ? [writtenFields(before), writtenFields(after)] : [];
  const inWords = (value: unknown, written = JSON.stringify(value)): string => {
    if (value === undefined) return "not set";
    const isPlain = typeof value !== "object" && written === JSON.stringify(value);
    return clipped(isPlain ? describeValue(value) : written, 200);
  };
  const digitsIn = (written = "0"): string[] => exactNumbersIn(`[${written}]`);
  const differs = (key: string): boolean =>
    !sameJson(before.fields[key], after.fields[key]) ||
    !sameJson(digitsIn(oldTexts?.get(key)), digitsIn(texts?.get(key)));
  return Object.keys({ ...before.fields, ...after.fields })
    .filter((key) => !told.includes(key) && differs(key))
    .map((key): Difference => {
      if (key === traitsOf(after)?.codeField)
        return { kind: "changed", subject: "The code was edited" };
      const old = inWords(before.fields[key], oldTexts?.get(key));
      const now = inWords(after.fields[key], texts?.get(key));
      return { kind: "changed", subject: labelFromPath(key), before: old, after: now };
    });
}
