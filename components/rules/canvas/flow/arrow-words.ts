import { LEAF } from "@engine/leaves/names";
import type { Way } from "./shapes";
import type { Arrow } from "./sheet";

/** How often a node was reached, and how often it was true. */
export type Counts = ReadonlyMap<number, { reached: number; passed: number }>;

const WORDS: Record<Way, string> = {
  TRUE: "Yes",
  FALSE: "No",
  NONE: "No answer",
  on: "",
  skipped: "Skip",
  error: "Failed",
  item: "Next item",
  done: "No more items",
};

/** What stands on an arrow: nothing, where there is no choice to tell apart. */
export function wordsOn({ from, ways }: Arrow): string {
  const { node } = from.spot;
  if (ways.length === 0) return "Never";
  if (from.role === "gate" && !node?.off) return ways.includes("on") ? "Yes" : "No";
  const isTest = from.role === "card" && node?.type === "leaf" && node.kind === "flow";
  if (ways.includes("TRUE") && ways.includes("FALSE")) return isTest ? "Yes or No" : "";
  if (from.arrows.filter((arrow) => arrow.ways.length > 0).length < 2) return "";
  const [way = "on"] = ways;
  const isTable = node?.type === "leaf" && node.leaf === LEAF.table && !node.inverse;
  if (from.role === "card" && isTable && way !== "NONE") return way === "TRUE" ? "Found" : "No row";
  return WORDS[way] + (ways.length > 1 ? ", or no answer" : "");
}

/**
 * How many logged decisions took an arrow. The log counts nodes, not places, and does not tell a
 * skipped node from a false one, so only the arrows of a plain node in one place have a number.
 */
export function countOn({ from, ways }: Arrow, counts: Counts, shared: Set<number>): string {
  const { id, node } = from.spot;
  const isPlain = node && !node.window && node.guard === undefined && !shared.has(id);
  if (from.role !== "card" || !isPlain || ways.length === 0) return "";
  const count = counts.get(id);
  if (!count) return "";
  const hasChoice = from.arrows.filter((arrow) => arrow.ways.length > 0).length > 1;
  if (hasChoice && from.arrows.some((arrow) => arrow.ways.length > 1)) return "";
  const { reached, passed } = count;
  const times = !hasChoice ? reached : ways.includes("TRUE") ? passed : reached - passed;
  return times.toLocaleString("en");
}
