import { copyOut } from "../../expression/runtime/convert";
import { toNumber } from "../../expression/runtime/numbers/kinds";
import { descend } from "../../expression/runtime/run";
import { admit, Callable, isMap, type Value } from "../../expression/runtime/value";
import type { Spelling } from "../../expression/spelling";
import { INLINE_FORMULAS } from "../inline/apply";
import { Blank, failMissing, isBlank } from "./blank";
import { asBoolean, asText, exactOf } from "./coerce";
import { checked, raise } from "./errors";
import { cellsOf, isSeveral, itemsOf } from "./lists";
import { failTooLarge, settled } from "./numbers";

function asJson(value: Value, depth: number): unknown {
  if (isSeveral(value)) return itemsOf(value).map((item) => asJson(admit(item), descend(depth)));
  if (value instanceof Blank && depth === 0) failMissing(value);
  if (isBlank(checked(value))) return null;
  if (value instanceof Callable) {
    raise("#CALC!", "A LAMBDA is no result", "Give it to MAP or REDUCE, or name it with LET.");
  }
  if (isMap(value)) return copyOut(value, "json", depth);
  const exact = exactOf(value);
  if (exact === undefined) return typeof value === "boolean" ? value : asText(value);
  const number = toNumber(settled(exact));
  return Number.isFinite(number) ? number : failTooLarge();
}

/** A list of one is no exception, or a rule would work until the first basket with two lines. */
function truth(value: Value): boolean {
  if (!isSeveral(value)) return asBoolean(value);
  cellsOf(value).forEach(checked);
  const hint = "Put OR(…) around it to ask for any item, or AND(…) to ask for all.";
  raise("#VALUE!", "This gives an answer for each item, and a condition needs one", hint);
}

export const FORMULAS: Spelling = {
  name: "formula",
  answer: (value) => asJson(value, 0),
  truth,
  inline: INLINE_FORMULAS,
};
