import type { Each, GroupNode } from "@engine/tree/model";
import { isolated } from "@engine/words";
import type { Fact } from "../facts/fact";
import { labelFromPath } from "../facts/labels";
import { factInWords } from "./values";

export const FOR_EACH_WORDS = {
  label: "For each",
  hint: "Runs its nodes once for each item of a list, such as the lines of an order.",
};

/** What a new For each starts as. */
export const FRESH_FOR_EACH: Pick<GroupNode, "type" | "relation" | "each"> = {
  type: "group",
  relation: "all",
  each: { list: "", item: "item" },
};

/** "For each item in Order items". */
export function describeEach({ list, item }: Each, facts?: readonly Fact[]): string {
  return `For each ${isolated(labelFromPath(item).toLowerCase())} in ${factInWords(list, facts)}`;
}
