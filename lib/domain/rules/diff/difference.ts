/** One thing that differs between two versions of a rule, in words. */
export interface Difference {
  kind: "added" | "removed" | "changed";
  /** The node that it is about; absent for the rule's own settings. */
  node?: number;
  /** What differs, such as "Discount". */
  subject: string;
  before?: string;
  after?: string;
  /** The node or group that it is in. */
  within?: string;
}

/** Nothing when the two read the same. */
export function changed(subject: string, before: string, after: string): Difference[] {
  return before === after ? [] : [{ kind: "changed", subject, before, after }];
}

/** "Discount: 10 → 15". */
export function differenceInWords({ kind, subject, before, after }: Difference): string {
  if (kind !== "changed") return `${kind === "added" ? "Added" : "Removed"} ${subject}`;
  return before === undefined ? subject : `${subject}: ${before} → ${after}`;
}
