import type { Unit } from "../compile/context";
import type { Known } from "./known";
import { optimise } from "./optimise";
import { FunctionSource } from "./source/function-source";
import type { Writer } from "./writer";

/** A source as an optimised function of its own. `answer` gives the source of what it returns. */
export function standalone<T>(
  unit: Unit,
  general: (facts: unknown) => T,
  answer: (w: Writer, value: Known) => string,
): (facts: unknown) => T {
  const source = new FunctionSource();
  const ask = `return ${source.constant(general)}(f);`;
  const body = optimise(unit, source, {
    finish: (w, value) => w.line(`result=${answer(w, value)};`),
    general: ask,
  });
  if (!body) return general;
  // `in` shows V8 the shape, from which it knows the prototype.
  const prototype = `("" in f,${source.constant(Object.getPrototypeOf)}(f))`;
  const isPlain = `typeof f==="object"&&f!==null&&${prototype}===${source.constant(Object.prototype)}`;
  return source.link(
    `f=>{if(!(${isPlain}))${ask}let result;${source.resolved(body)}return result}`,
  );
}
