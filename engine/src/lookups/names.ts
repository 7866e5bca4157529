import type { Rule } from "../tree/model";

/*
 * A constant or a look-up list is stored as a rule of one leaf, so that it is drafted, versioned
 * and delivered as rules are. That rule is switched off, which hides it from Ice's clients and lets
 * an engine that does not know its leaf pass over it. Its type is the path that formulas read.
 */

/** Formulas read `$app.vat`, `$app.prices` and the column `$app.prices.sku`. */
export const LOOKUP_ROOT = "$app";

const PREFIX = `${LOOKUP_ROOT}.`;

/** What a formula names: a constant, a whole list, or one column. */
export interface LookupReference {
  key: string;
  column?: string;
}

export function isLookupPath(path: string): boolean {
  return path.startsWith(PREFIX);
}

export function lookupPath(key: string, column?: string): string {
  return column === undefined ? PREFIX + key : `${PREFIX}${key}.${column}`;
}

export function referenceAt(path: string): LookupReference {
  const [, key = "", column] = path.split(".");
  return { key, column };
}

/** Undefined for an ordinary rule. */
export function lookupKeyOf(rule: Pick<Rule, "type"> | undefined): string | undefined {
  return rule?.type && isLookupPath(rule.type) ? rule.type.slice(PREFIX.length) : undefined;
}

export function isLookup(rule: Pick<Rule, "type"> | undefined): boolean {
  return lookupKeyOf(rule) !== undefined;
}
