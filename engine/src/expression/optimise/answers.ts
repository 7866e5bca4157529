import type { Value } from "../runtime/value";
import type { Application } from "../syntax/tree";
import { copyOfFlatList, isScalar, isShortScalar, SHORT_TEXT } from "./helpers/values";
import { asBoolean, beyond, type Known } from "./known";
import { nearestDouble } from "./scaled";
import type { Writer } from "./writer";

/** What a spelling adds to the optimiser. */
export interface Inlining {
  apply(w: Writer, node: Application): Known;
  answer(w: Writer, value: Known): string;
  truth(w: Writer, value: Known): string;
  /** True if it drops the last of the 34 digits before it rounds, so that 1 / 3 * 1.5 is a tie. */
  settlesTies: boolean;
}

const STEPS_FOR_SCALAR = 2 + SHORT_TEXT / 16;

/** The value as it leaves the engine. `copyOut` is the general path's way, for all but scalars. */
export function answerOf(w: Writer, value: Known, copyOut: (value: Value) => unknown): string {
  if (value.kind === "own") return answerOf(w, value.lower(), copyOut);
  if (value.kind === "function") return beyond(w).js;
  if (value.kind === "scaled") return w.hold(nearestDouble(w, value));
  const { kind, js, constant } = value;
  if (kind === "boolean") return js;
  if (kind === "text") {
    if (typeof constant === "string") w.cost(constant.length / 16);
    else w.charge(`${js}.length`);
    return js;
  }
  if (kind === "number") {
    if (w.isExact) return constant === undefined ? `${js}+0` : js;
    // Whether a double's −0 stays depends on who asks.
    w.guard(w.call(isScalar, js));
    return js;
  }
  if (constant === null) return js;
  if (kind === "date") return w.general(copyOut, [value]).js;
  const answer = w.hold(js, "let");
  w.cost(STEPS_FOR_SCALAR);
  w.mayThrow = true;
  w.branch(`if(!${w.call(isShortScalar, js)})`, () => {
    w.line(`${answer}=${w.call(copyOfFlatList, js)};`);
    w.branch(`if(${answer})`, () => w.charge(`${answer}.length*${STEPS_FOR_SCALAR}`));
    w.branch("else", () => w.line(`${answer}=${w.general(copyOut, [value]).js};`));
  });
  return answer;
}

/** The value of a leaf's source as JSON. */
export function leafAnswer(w: Writer, value: Known): string {
  const { inline, answer } = w.unit.spelling;
  return inline ? inline.answer(w, value) : answerOf(w, value, answer);
}

export function leafTruth(w: Writer, value: Known): string {
  return w.unit.spelling.inline?.truth(w, value) ?? asBoolean(w, value);
}
