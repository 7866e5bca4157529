import { DIALECT_NAMES, dialectIn, type DialectName } from "@engine/dialects/names";
import { quoteText } from "@engine/expression/syntax/quote";
import { factText, quotedText } from "@engine/formula/syntax/print";
import { isObject, type Json, type JsonObject } from "@engine/json";
import { ACTIONS, type Action } from "@engine/leaves/set/actions";
import { isLookupPath } from "@engine/lookups/names";
import { BLANK } from "./condition";
import { numberOf, pathOf, tryFormula } from "./formula/match";
import { parseWithBlanks, readValue } from "./read-operand";

/** Where the new value of a fact comes from. A `value` that is absent has not been typed yet. */
export type Source =
  | { from: "value"; value?: Json }
  | { from: "fact"; path: string }
  | { from: "formula"; expression: string }
  | { from: "aviator"; expression: string }
  | DialectSource;

type DialectSource = { from: DialectName; expression: string };

export function isInDialect(source: Source): source is DialectSource {
  return DIALECT_NAMES.some((name) => name === source.from);
}

/** One row of a Set leaf. Without an action, the source replaces what the fact was. */
export interface Assignment {
  key: string;
  source: Source;
  action?: Action;
}

/** What an action is given is always stored as a formula, however plain. */
function operandOf(formula: string): Source {
  const node = tryFormula(formula);
  const value = node?.type === "text" || node?.type === "boolean" ? node.value : numberOf(node);
  if (value !== undefined) return { from: "value", value };
  const path = pathOf(node);
  if (path === "") return { from: "value" };
  return path ? { from: "fact", path } : { from: "formula", expression: formula };
}

function sourceOf(row: Record<string, unknown>): Source {
  const { formula, expression, value, action } = row;
  const foreign = dialectIn(row);
  if (foreign) return { from: foreign.dialect, expression: foreign.source };
  if (typeof formula === "string") {
    const plain = operandOf(formula);
    const isConstant = plain.from === "fact" && isLookupPath(plain.path);
    return action || isConstant ? plain : { from: "formula", expression: formula };
  }
  if (expression === BLANK) return { from: "value" };
  if (typeof expression === "string" && (expression !== "" || value === undefined)) {
    const text = expression.startsWith("'@") ? readValue(parseWithBlanks(expression)) : undefined;
    return typeof text === "string"
      ? { from: "value", value: text }
      : { from: "aviator", expression };
  }
  const isReference = typeof value === "string" && value.startsWith("@");
  return isReference
    ? { from: "fact", path: value.slice(1) }
    : { from: "value", value: value as Json };
}

/** The rows of a Set leaf, or undefined when its fields have another shape. */
export function readAssignments({ assignments = [] }: JsonObject): Assignment[] | undefined {
  if (!Array.isArray(assignments)) return undefined;
  const rows: unknown[] = assignments;
  if (!rows.every(isObject)) return undefined;
  return rows.map((row) => {
    const action = ACTIONS.find((each) => each === row.action);
    return { key: String(row.key ?? ""), source: sourceOf(row), ...(action && { action }) };
  });
}

/** A formula for the source; empty where it has none. */
export function asFormula(source: Source): string {
  if (source.from === "fact") return source.path && factText(source.path);
  if (source.from !== "value") return source.expression;
  const { value } = source;
  if (typeof value === "string") return quotedText(value);
  return typeof value === "number" || typeof value === "boolean" ? String(value).toUpperCase() : "";
}

export function writeAssignment({ key, source, action }: Assignment): JsonObject {
  if (isInDialect(source))
    return { key, [source.from]: source.expression, ...(action && { action }) };
  if (source.from === "formula")
    return { key, formula: source.expression, ...(action && { action }) };
  if (action) return { key, formula: asFormula(source) || BLANK, action };
  if (source.from === "aviator") return { key, expression: source.expression };
  const blank = { key, expression: BLANK };
  if (source.from === "fact") {
    // Only a formula can read the app's constants.
    if (isLookupPath(source.path)) return { key, formula: asFormula(source) };
    return source.path ? { key, value: `@${source.path}` } : blank;
  }
  const { value } = source;
  if (value === undefined) return blank;
  // As a stored value, "@home" would read the fact `home`.
  const looksLikeReference = typeof value === "string" && value.startsWith("@");
  return looksLikeReference ? { key, expression: quoteText(value) } : { key, value };
}
