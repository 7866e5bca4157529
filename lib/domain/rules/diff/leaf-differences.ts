import { readAssignments, type Source } from "../conditions/assignments";
import { describeFormula } from "../describe/describe-condition";
import { describeNode } from "../describe/describe-node";
import { describeValue, factInWords } from "../describe/values";
import { clipped } from "@engine/words";
import type { Wording } from "../describe/wording";
import { labelFromPath } from "../facts/labels";
import { sameJson, type JsonObject } from "@engine/json";
import { describeTableChange } from "../table/diff/diff-tables";
import { readTable } from "@engine/table/table";
import type { LeafNode } from "@engine/tree/model";
import { changed, type Difference } from "./difference";

/** The field that holds a leaf's code, which is compared line by line and not in a sentence. */
export function codeFieldOf({ leaf }: LeafNode): "source" | "drl" | undefined {
  if (leaf === "floe.Script") return "source";
  return leaf === "floe.RuleSet" ? "drl" : undefined;
}

/** How the fields of two leaves of one class differ. No difference goes unmentioned. */
export function leafDifferences(before: LeafNode, after: LeafNode, wording: Wording): Difference[] {
  if (sameJson(before.fields, after.fields)) return [];
  const worded = wordedDifferences(before, after, wording);
  const told = worded.found.length > 0 ? worded.fields : [];
  return [...worded.found, ...fieldDifferences(before, after, told)];
}

/** The differences that the class has better words for, and the fields that those cover. */
function wordedDifferences(
  before: LeafNode,
  after: LeafNode,
  wording: Wording,
): { found: Difference[]; fields: string[] } {
  const sentence = (subject: string): Difference[] =>
    changed(subject, describeNode(before, wording), describeNode(after, wording));
  switch (after.leaf) {
    case "floe.Condition":
      return { found: sentence("Condition"), fields: ["expression"] };
    case "floe.Call":
      return { found: sentence("Call"), fields: ["rule"] };
    case "floe.Set":
      return {
        found: assignmentDifferences(before.fields, after.fields, wording),
        fields: ["assignments"],
      };
    case "floe.Table":
      return {
        found: tableDifferences(before.fields, after.fields),
        fields: Object.keys({ ...before.fields, ...after.fields }),
      };
    default:
      return { found: [], fields: [] };
  }
}

function assignmentDifferences(
  before: JsonObject,
  after: JsonObject,
  { facts }: Wording,
): Difference[] {
  const inWords = (source: Source): string => {
    if (source.from === "fact") return factInWords(source.path, facts);
    return source.from === "formula"
      ? describeFormula(source.expression, facts)
      : describeValue(source.value);
  };
  const [old, now] = [readAssignments(before) ?? [], readAssignments(after) ?? []];
  const valueOf = (rows: typeof old, key: string): string =>
    rows
      .filter((row) => row.key === key)
      .map((row) => inWords(row.source))
      .join(", then ") || "not set";
  const keys = new Set([...now, ...old].map((row) => row.key));
  return [...keys].flatMap((key) =>
    changed(factInWords(key, facts), valueOf(old, key), valueOf(now, key)),
  );
}

function tableDifferences(before: JsonObject, after: JsonObject): Difference[] {
  const [old, now] = [readTable(before), readTable(after)];
  const sentences = old && now ? describeTableChange(old, now) : [];
  return sentences.map((subject) => ({ kind: "changed", subject }));
}

function fieldDifferences(before: LeafNode, after: LeafNode, told: string[]): Difference[] {
  const inWords = (value: unknown): string => {
    if (value === undefined) return "not set";
    return clipped(typeof value === "object" ? JSON.stringify(value) : describeValue(value), 200);
  };
  return Object.keys({ ...before.fields, ...after.fields })
    .filter((key) => !told.includes(key) && !sameJson(before.fields[key], after.fields[key]))
    .map((key): Difference => {
      if (key === codeFieldOf(after)) return { kind: "changed", subject: "The code was edited" };
      const [old, now] = [inWords(before.fields[key]), inWords(after.fields[key])];
      return { kind: "changed", subject: labelFromPath(key), before: old, after: now };
    });
}
