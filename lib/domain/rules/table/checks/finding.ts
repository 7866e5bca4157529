import { clipped } from "@engine/words";
import type { Example } from "./domain";

/** Something that is probably not meant. It never blocks publishing. */
export interface Finding {
  kind: "gap" | "overlap" | "never-wins" | "wrong-type";
  message: string;
  /** The rows concerned, from 0; the one to look at comes first. */
  rows: number[];
  /** An input that shows it: a value for each input column. Null is a missing fact. */
  example?: Example[];
  /** For a gap, the input cells of a row that closes it. */
  cells?: string[];
  /** For a row that never wins: it would, above this one, and leave that one cases of its own. */
  moveAbove?: number;
}

const VALUES_NAMED = 6;

/** "Age is 18 and Tier is gold", or "any input" when no value matters. */
export function describeExample(values: readonly { title: string; value: Example }[]): string {
  const parts = values
    .slice(0, VALUES_NAMED)
    .map(({ title, value }) => `${title} is ${clipped(String(value ?? "missing"), 60) || "empty"}`);
  if (values.length > VALUES_NAMED) parts.push("so on");
  const last = parts.pop();
  if (last === undefined) return "for any input";
  return `when ${parts.length > 0 ? `${parts.join(", ")} and ` : ""}${last}`;
}
