import { isTuple } from "../runtime/value";
import type { Argument, Expression } from "../syntax/tree";
import { isExpression } from "../syntax/walk";
import { builtinOf, inline } from "./calls";
import { writeExpression } from "./expressions";
import { isNil } from "./helpers/values";
import {
  asBoolean,
  asNumber,
  beyond,
  boxed,
  held,
  wholeNumber,
  type Inlinable,
  type Known,
} from "./known";
import type { Writer } from "./writer";

const NOTHING: readonly unknown[] = [];

export interface Element {
  value: Known;
  /** True if no stage of a pipeline lies before it, which could still fail on a later element. */
  mayStop: boolean;
}

type Visit = (element: Element) => void;

/** Source for a value as an array. nil has no elements, unless it `mustExist`. */
export function asArray(w: Writer, value: Known, mustExist = false): string {
  if (value.kind !== "any") return beyond(w).js;
  w.mayThrow = true;
  if (mustExist) {
    w.guard(`Array.isArray(${value.js})&&!${w.call(isTuple, value.js)}`);
    return value.js;
  }
  return w.once(`array ${value.js}`, () => {
    const list = w.hold(value.js, "let");
    w.branch(`if(!Array.isArray(${list}))`, () => {
      w.guard(w.call(isNil, list));
      w.line(`${list}=${w.constant(NOTHING)};`);
    });
    return list;
  });
}

/** A loop whose steps are paid for before its first pass. */
export function repeat(w: Writer, times: string, writePass: (at: string) => void): void {
  const [count, at] = [w.hold(times), w.source.name("i")];
  w.loop(`for(let ${at}=0;${at}<${count};${at}++)`, count, () => writePass(at));
}

export function forEachOf(w: Writer, sequence: Known, visit: Visit, mustExist = false): void {
  const list = asArray(w, sequence, mustExist);
  repeat(w, `${list}.length`, (at) =>
    visit({ value: held(w, "any", `${list}[${at}]`), mayStop: true }),
  );
}

/** A loop through a list, or a count through a range. */
export function forEachIn(w: Writer, node: Expression, visit: Visit, mustExist = false): void {
  const bounds = node.type === "call" && builtinOf(w, node)?.name === "range" && node.args;
  if (!bounds || !bounds.every(isExpression))
    return forEachOf(w, writeExpression(w, node), visit, mustExist);
  const [from, to, step = "1"] = bounds.map((bound) => {
    const number = asNumber(w, writeExpression(w, bound));
    w.guard(`${w.isExact || number.isLong}&&(${number.js}|0)===${number.js}`);
    return number.js;
  });
  w.guard(`${step}!==0`);
  w.cost(4);
  repeat(w, `Math.max(0,Math.ceil((${to}-${from})/${step}))`, (at) =>
    visit({ value: wholeNumber(w, `${from}+${at}*${step}`), mayStop: true }),
  );
}

/** The script's own function that an argument is, if that is certain. */
export function inlinable(w: Writer, node: Argument | undefined): Inlinable | undefined {
  if (node?.type === "lambda") return { kind: "function", node, names: w.names };
  const found = node?.type === "path" && node.keys.length === 1 && w.names.find(node.keys[0]);
  return found && "kind" in found && found.kind === "function" ? found : undefined;
}

interface Stage {
  name: string;
  source: Expression;
  f: Inlinable;
}

export function stageOf(w: Writer, node: Argument): Stage | undefined {
  const name = builtinOf(w, node)?.name;
  if (node.type !== "call" || (name !== "map" && name !== "filter")) return undefined;
  const [source, second] = node.args;
  const f = inlinable(w, second);
  return source && isExpression(source) && f ? { name, source, f } : undefined;
}

export function forEachAfter(w: Writer, stage: Stage, visit: Visit, mustExist = false): void {
  const pass: Visit = ({ value }) => {
    const answer = inline(w, stage.f, [value]);
    w.cost(2);
    if (stage.name === "map") visit({ value: answer, mayStop: false });
    else w.branch(`if(${asBoolean(w, answer)})`, () => visit({ value, mayStop: false }));
  };
  w.cost(8);
  forEach(w, stage.source, pass, mustExist);
}

/** One loop through a sequence and all the maps and filters around it, with no list between them. */
export function forEach(w: Writer, node: Expression, visit: Visit, mustExist = false): void {
  const stage = stageOf(w, node);
  if (stage) forEachAfter(w, stage, visit, mustExist);
  else forEachIn(w, node, visit, mustExist);
}

/** The list that a pipeline gives. */
export function collected(w: Writer, stage: Stage): Known {
  const list = held(w, "any", "[]");
  forEachAfter(w, stage, ({ value }) => w.line(`${list.js}.push(${boxed(w, value)});`), true);
  return list;
}
