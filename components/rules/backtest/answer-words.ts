import type { State } from "@engine/tree/model";

export const ANSWER_WORDS: Record<State, string> = {
  TRUE: "Applied",
  FALSE: "Did not apply",
  NONE: "No answer",
  SHUT_DOWN: "Failed",
};

export function answerInWords(state: State | null): string {
  return state ? ANSWER_WORDS[state] : "Did not run";
}
