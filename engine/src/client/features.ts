/**
 * What this engine can run, beyond release af877b0 and besides its leaf classes. Heartbeats carry
 * the names, so none can change.
 */
export const FEATURES = [
  "formulas",
  "for-each",
  "set-actions",
  "extended-tables",
  "scorecards",
  "lookups",
  "recurring-windows",
  "described-classes",
  "feel",
  "zen",
] as const;

export type Feature = (typeof FEATURES)[number];
