import { isBinaryOperator } from "../../syntax/precedence";
import type { Argument, Expression } from "../../syntax/tree";
import { isExpression } from "../../syntax/walk";
import { calculate } from "../arithmetic";
import { inline, type Form, type TreeForm } from "../calls";
import { asComparable, compare, mayBeInstant } from "../compare";
import { operate, writeExpression } from "../expressions";
import { isNil } from "../helpers/values";
import {
  asBoolean,
  asNumber,
  boxed,
  constantOf,
  held,
  isUnknown,
  loose,
  wholeNumber,
} from "../known";
import type { Known } from "../known";
import { collected, forEach, forEachAfter, forEachOf, inlinable, stageOf } from "../sequences";
import { Variable } from "../slots";
import type { Writer } from "../writer";
import { extremeOf } from "./math";

/** Up to this many values, comparing each is faster than a set. */
const MOST_COMPARED = 8;

/** Source that tells whether a value is one of some texts, numbers or booleans. */
export function isAmong(w: Writer, value: string, members: readonly unknown[]): string {
  if (members.length > MOST_COMPARED) return `${w.constant(new Set(members))}.has(${value})`;
  return members.map((member) => `${value}===${w.constant(member)}`).join("||") || "false";
}

function includeConstants(w: Writer, listed: unknown, x: Known): Known | undefined {
  const isSet = listed instanceof Set;
  if (!Array.isArray(listed) && !isSet) return undefined;
  const members: unknown[] = [...listed];
  const isPlain = (member: unknown): boolean =>
    typeof member === "string" ? isSet || !mayBeInstant(w, member) : Number.isFinite(member);
  // In a set, Aviator's 1.0 is not 1.
  if (!members.every(isPlain) || (isSet && x.kind === "number" && !w.isExact)) return undefined;
  for (const member of members) w.cost(1 + String(member).length / 8);
  const value = asComparable(w, x, typeof members[0]);
  if (isSet) w.charge(`typeof ${value}==="string"?${value}.length:0`);
  return held(w, "boolean", isAmong(w, value, members));
}

function include(w: Writer, sequence: Known, x: Known): Known | undefined {
  if (!isUnknown(sequence)) return includeConstants(w, sequence.constant, x);
  const [found, end] = [w.hold("false", "let"), w.source.name("B")];
  w.branch(`${end}:`, () =>
    forEachOf(w, sequence, ({ value }) =>
      w.line(`if(${compare(w, "==", value, x)}){${found}=true;break ${end}}`),
    ),
  );
  return { kind: "boolean", js: found };
}

function sizeOf(w: Writer, sequence: Known): Known | undefined {
  if (sequence.kind === "text") return wholeNumber(w, `${sequence.js}.length`);
  if (!isUnknown(sequence)) return undefined;
  const { js } = sequence;
  w.guard(`Array.isArray(${js})||typeof ${js}==="string"||${w.call(isNil, js)}`);
  return wholeNumber(w, `${js}===null?0:${js}.length`);
}

export const SEQUENCE_FORMS: Record<string, Form> = {
  include,
  count: sizeOf,
  is_empty: (w, sequence) => {
    const size = sizeOf(w, sequence);
    return size && held(w, "boolean", `${loose(w, size)}===0`);
  },
  "seq.list": (w, ...values) => {
    w.cost(values.length);
    return held(w, "any", `[${values.map((value) => boxed(w, value)).join()}]`);
  },
};

type Pipeline = (w: Writer, sequence: Expression, ...rest: Argument[]) => Known | undefined;

function overSequence(form: Pipeline): TreeForm<Argument> {
  return (w, sequence, ...rest) =>
    isExpression(sequence) ? form(w, sequence, ...rest) : undefined;
}

/** Looks for the first element whose test gives `wanted`. */
function search(
  wanted: boolean,
  answer: (w: Writer, isFound: string, element: string) => Known,
): Pipeline {
  return (w, sequence, test) => {
    const f = inlinable(w, test);
    if (!f) return undefined;
    const [isFound, element] = [w.hold("false", "let"), w.hold("null", "let")];
    const end = w.source.name("B");
    w.cost(6);
    w.branch(`${end}:`, () =>
      forEach(w, sequence, ({ value, mayStop }) =>
        w.branch(mayStop ? "" : `if(!${isFound})`, () => {
          const passes = asBoolean(w, inline(w, f, [value]));
          w.branch(`if(${passes}===${wanted})`, () => {
            w.line(`${isFound}=true;${element}=${loose(w, value)};`);
            if (mayStop) w.jump(`break ${end};`);
          });
        }),
      ),
    );
    return answer(w, isFound, element);
  };
}

const noneFound = (w: Writer, isFound: string): Known => held(w, "boolean", `!${isFound}`);

function reduce(w: Writer, sequence: Expression, f: Argument, start: Argument): Known | undefined {
  const own = inlinable(w, f);
  const operator = f.type === "operator" && isBinaryOperator(f.operator) ? f.operator : undefined;
  // The start is worked out ahead of its turn, so it must not assign.
  const isSimple = ["number", "literal", "path"].includes(start.type) && isExpression(start);
  if (!isSimple || w.unit.survey.assigned.has(start.type === "path" ? start.keys[0] : "")) return;
  if (!own && (!operator || operator === "=~")) return undefined;
  const result = new Variable(w, start, writeExpression(w, start));
  w.cost(6);
  forEach(w, sequence, ({ value }) => {
    w.cost(2);
    const sides = [result.load(), value] as const;
    result.store(own ? inline(w, own, sides) : operate(w, operator ?? "+", ...sides));
  });
  return result.load();
}

function extreme(operator: "<" | ">"): Pipeline {
  return (w, sequence) => {
    const best = w.hold("null", "let");
    forEach(w, sequence, ({ value }) => {
      const number = asNumber(w, value);
      w.line(`if(${best}===null)${best}=${loose(w, number)};`);
      w.branch("else", () => {
        const beyond = extremeOf(w, operator, held(w, "any", best), number);
        w.line(`${best}=${loose(w, beyond)};`);
      });
    });
    return { kind: "any", js: best };
  };
}

function stage(name: string): Pipeline {
  return (w, source, second) => {
    const f = inlinable(w, second);
    return f && collected(w, { name, source, f });
  };
}

function countStages(w: Writer, sequence: Expression): Known | undefined {
  const last = stageOf(w, sequence);
  if (!last) return undefined;
  const count = w.hold("0", "let");
  forEachAfter(w, last, () => w.line(`${count}++;`));
  return { kind: "number", js: count, isLong: "true" };
}

export const PIPELINE_FORMS: Record<string, TreeForm<Argument>> = {
  map: overSequence(stage("map")),
  filter: overSequence(stage("filter")),
  count: overSequence(countStages),
  is_empty: overSequence((w, sequence) => {
    const count = countStages(w, sequence);
    return count && held(w, "boolean", `${loose(w, count)}===0`);
  }),
  reduce: overSequence(reduce),
  "seq.sum": overSequence((w, sequence) => {
    const total = new Variable(w, sequence, constantOf(w, 0));
    forEach(w, sequence, ({ value }) => total.store(calculate(w, "+", total.load(), value)));
    return total.load();
  }),
  "seq.min": overSequence(extreme("<")),
  "seq.max": overSequence(extreme(">")),
  "seq.some": overSequence(search(true, (_w, _isFound, js) => ({ kind: "any", js }))),
  "seq.every": overSequence(search(false, noneFound)),
  "seq.not_any": overSequence(search(true, noneFound)),
};
