import { asChoice } from "../../builtins/builtin";
import { runAside } from "../helpers/general";
import type { Known } from "../known";
import type { Writer } from "../writer";

/** The word that an argument stands for, if it is written out and right. */
export function choiceOf<T extends string>(
  w: Writer,
  { constant }: Known,
  choices: readonly T[],
): T | undefined {
  return constant === undefined
    ? undefined
    : runAside(w.options, () => asChoice(constant, choices, ""));
}
