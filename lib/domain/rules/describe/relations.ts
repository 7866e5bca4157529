import type { Relation } from "@engine/tree/model";

/** Each kind of group in plain words, the most used first. */
export const RELATION_WORDS: Readonly<Record<Relation, { label: string; hint: string }>> = {
  and: {
    label: "All must be true",
    hint: "Goes through its nodes in order and stops at the first that is false. Put conditions first, then what should happen.",
  },
  any: {
    label: "First match wins",
    hint: "Tries its nodes in order and stops at the first that is true.",
  },
  all: {
    label: "Every match applies",
    hint: "Runs all its nodes. It is true when at least one of them is.",
  },
  true: {
    label: "Run all, always true",
    hint: "Runs all its nodes, and is true whatever they answer.",
  },
  none: {
    label: "Run all, no answer",
    hint: "Runs all its nodes, and has no say in the group around it.",
  },
};
