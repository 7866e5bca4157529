/** Something wrong with a rule, and where. An error blocks publishing; a warning does not. */
export interface Problem {
  code: string;
  severity: "error" | "warning";
  /** Says what is wrong and what to do about it. */
  message: string;
  rule?: number;
  node?: number;
  /** The place inside the node: a field, a position in its text, or a table cell. From 1. */
  field?: string;
  line?: number;
  column?: number;
  row?: number;
}
