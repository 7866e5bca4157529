/** Values of formulas as numbers, texts and truths, where that takes no more than a guard. */
import {
  asNumber,
  beyond,
  held,
  isNumber,
  isUnknown,
  lowered,
  wholeNumber,
} from "../../expression/optimise/known";
import type { Known } from "../../expression/optimise/known";
import type { Writer } from "../../expression/optimise/writer";
import { shownNumber } from "./helpers/texts";
import { DateOrNumber } from "./moments";

/** An argument that has yet to be written. In a loop, it is written for one item. */
export type Later = () => Known;

export type LazyForm = (w: Writer, ...args: Later[]) => Known;

/** A value for the compiler's arithmetic, which guards what is unknown. */
export function numeric(w: Writer, value: Known): Known {
  if (value instanceof DateOrNumber) return value.asNumber();
  return value.kind === "boolean" ? wholeNumber(w, `+${value.js}`) : value;
}

export function whole(w: Writer, value: Known): string {
  const { js, isLong } = asNumber(w, numeric(w, value));
  if (isLong !== "true") w.guard(`Number.isSafeInteger(${js})`);
  return js;
}

export function truth(w: Writer, value: Known): string {
  if (value.kind === "boolean") return value.js;
  if (!isUnknown(value)) return w.hold(`${asNumber(w, numeric(w, value)).js}!==0`);
  w.guardType(value.js, `typeof ${value.js}==="boolean"`);
  return value.js;
}

/** Text, which the general path pays to read. */
export function text(w: Writer, given: Known): string {
  const value = lowered(given);
  if (typeof value.constant === "string") w.cost(value.constant.length / 4);
  const js = value.kind === "text" ? value.js : shown(w, value);
  if (value.constant === undefined) w.once(`read ${js}`, () => w.charge(`${js}.length*4`));
  return js;
}

function shown(w: Writer, value: Known): string {
  if (value.kind === "boolean") return w.hold(`${value.js}?"TRUE":"FALSE"`);
  if (!isNumber(value) && !isUnknown(value)) return beyond(w).js;
  const { js } = isUnknown(value) ? value : asNumber(w, value);
  return w.once(`shown ${js}`, () => {
    const result = held(w, "text", `typeof ${js}==="string"?${js}:${w.call(shownNumber, js)}`);
    w.guard(`${result.js}!==undefined`);
    w.cost(8);
    return result.js;
  });
}
