import { sameJson } from "@engine/json";
import type { LeafNode } from "@engine/tree/model";
import { clipped } from "@engine/words";
import { describeValue } from "../describe/values";
import type { Wording } from "../describe/wording";
import { labelFromPath } from "../facts/labels";
import { traitsOf } from "../leaves/traits";
import { type Difference } from "./difference";

/** How the fields of two leaves of one class differ. No difference goes unmentioned. */
export function leafDifferences(before: LeafNode, after: LeafNode, wording: Wording): Difference[] {
  if (sameJson(before.fields, after.fields)) return [];
  const worded = traitsOf(after)?.differences?.(before.fields, after.fields, wording);
  if (!worded?.found.length) return fieldDifferences(before, after, []);
  return [...worded.found, ...fieldDifferences(before, after, worded.fields)];
}

function fieldDifferences(before: LeafNode, after: LeafNode, told: string[]): Difference[] {
  const inWords = (value: unknown): string => {
    if (value === undefined) return "not set";
    return clipped(typeof value === "object" ? JSON.stringify(value) : describeValue(value), 200);
  };
  return Object.keys({ ...before.fields, ...after.fields })
    .filter((key) => !told.includes(key) && !sameJson(before.fields[key], after.fields[key]))
    .map((key): Difference => {
      if (key === traitsOf(after)?.codeField)
        return { kind: "changed", subject: "The code was edited" };
      const [old, now] = [inWords(before.fields[key]), inWords(after.fields[key])];
      return { kind: "changed", subject: labelFromPath(key), before: old, after: now };
    });
}
