import type { GroupNode, Relation } from "@engine/tree/model";

export interface GroupWords {
  label: string;
  hint: string;
}

/** Each kind of group in plain words, the most used first. */
export const RELATION_WORDS: Readonly<Record<Relation, GroupWords>> = {
  all: {
    label: "Steps",
    hint: "Runs every step in order. One that does not apply never stops the next.",
  },
  any: {
    label: "First match",
    hint: "Tries each in order, and stops at the first that applies.",
  },
  and: {
    label: "All must be true",
    hint: "Stops at the first No, and skips everything after it.",
  },
  true: {
    label: "Always a match",
    hint: "Steps that count as Yes even if none applied, so a First match ends here.",
  },
  none: {
    label: "On the side",
    hint: "Steps that count as neither Yes nor No, such as keeping a note.",
  },
};

export const IF_WORDS: GroupWords = {
  label: "If / Then / Otherwise",
  hint: "Does one thing when a condition holds, and another when it does not.",
};

/** Whether a group was made as an If, and still has its two arms. */
export function isMarkedIf({ notes, relation, children, parallel, each }: GroupNode): boolean {
  return notes?.if === true && relation === "any" && children.length === 2 && !parallel && !each;
}

export function groupLabel(node: GroupNode): string {
  return isMarkedIf(node) ? "If" : RELATION_WORDS[node.relation].label;
}
