import type { JsonObject } from "@engine/json";
import type { LeafNode } from "@engine/tree/model";
import type { Language } from "../../conditions/condition";
import { rowsIn, translated, writtenIn } from "../../conditions/languages";
import { usesDates, withZone } from "../../conditions/time-zone";
import type { Fact } from "../../facts/fact";
import { textIn } from "../stored-fields";

export type Written = Pick<LeafNode, "fields" | "notes">;

export interface Surroundings {
  facts: readonly Fact[];
  /** The app's. */
  timeZone?: string;
}

/** A Condition's fields with another source, in either language. */
export function withSource(
  fields: JsonObject,
  language: Language,
  source: string,
  around: Surroundings,
): JsonObject {
  const { formula, expression, timeZone, numbers, ...others } = fields;
  if (language === "formula") {
    const kept = timeZone === undefined ? others : { ...others, timeZone };
    return withZone({ ...kept, formula: source }, usesDates(source, around.facts), around.timeZone);
  }
  // Stored AviatorScript keeps its arithmetic; what is newly written is exact.
  const setting = expression === undefined ? "decimal" : numbers;
  return { ...others, expression: source, ...(setting !== undefined && { numbers: setting }) };
}

/**
 * The Condition in its other language. Rows that both can say are carried over. Anything else is
 * kept in the notes, and comes back with its language.
 */
export function inLanguage(node: Written, language: Language, around: Surroundings): Written {
  const from = writtenIn(node.fields);
  const { builder, [language]: kept, ...notes } = node.notes ?? {};
  const rows = rowsIn(node.fields);
  const carried = rows?.items.length ? translated(rows, language, around.facts) : undefined;
  // Coming back to something beyond the rows finds it as it was left.
  const isKept = typeof kept === "object" && kept !== null;
  const fields = isKept
    ? (kept as JsonObject)
    : withSource(node.fields, language, carried ?? "", around);
  const isLost = from.source !== "" && (carried === undefined || isKept);
  return { fields, notes: isLost ? { ...notes, [from.language]: node.fields } : notes };
}

/** The builder's last version, which is kept while the source goes beyond the rows. */
export function lastRows(node: Written): string | undefined {
  return textIn(node.notes?.builder) || undefined;
}
