import type { ColumnRole } from "@engine/table/columns";

/** What people call each kind of column, and the word above its heading. */
export const ROLE_WORDS: Record<ColumnRole, { name: string; lead: string }> = {
  input: { name: "Condition", lead: "When" },
  output: { name: "Result", lead: "Then set" },
  note: { name: "Note", lead: "For people" },
};

export const ROLE_OPTIONS = (["input", "output", "note"] as const).map((value) => ({
  value,
  label: ROLE_WORDS[value].name,
}));
