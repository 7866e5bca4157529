/**
 * The languages that imported rules keep. A Condition or a row of a Set holds its source under the
 * name, as in `{feel: "age > 18"}`, and a table says `language: "feel"`.
 */
export const DIALECT_NAMES = ["feel", "zen"] as const;

export type DialectName = (typeof DIALECT_NAMES)[number];

/** The dialect and source in a Condition's fields or a Set's row, if it has any. */
export function dialectIn(
  fields: Partial<Record<DialectName, unknown>>,
): { dialect: DialectName; source: string } | undefined {
  for (const dialect of DIALECT_NAMES) {
    const source = fields[dialect];
    if (typeof source === "string") return { dialect, source };
  }
  return undefined;
}
