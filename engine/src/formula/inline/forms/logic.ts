import type { Form, TreeForm } from "../../../expression/optimise/calls";
import { writeExpression } from "../../../expression/optimise/expressions";
import { isPlainScalar } from "../../../expression/optimise/helpers/comparing";
import { isNil, isScalar } from "../../../expression/optimise/helpers/values";
import { beyond, constantOf, held, isNumber, lowered } from "../../../expression/optimise/known";
import type { Known } from "../../../expression/optimise/known";
import { noteRead } from "../../../expression/optimise/reads";
import { choose, Merge } from "../../../expression/optimise/slots";
import type { Writer } from "../../../expression/optimise/writer";
import { isRecord } from "../../../expression/runtime/value";
import type { ComparisonOperator, Expression } from "../../../expression/syntax/tree";
import type { FactPath } from "../../values/facts";
import { isSeveral } from "../../values/lists";
import { isReadable } from "../facts";
import { compare } from "../compare";
import { ANY_TROUBLE, attempt, failIf, type Trouble } from "../failing";
import { mayBeDate } from "../helpers/texts";
import { Moment } from "../moments";
import { argumentsOf } from "../nodes";
import { truth, type Later, type LazyForm } from "../values";
import { decidedBy } from "./all-or-any";
import { LOOK_UPS } from "./look-ups";

function isSingle(value: unknown): boolean {
  return isScalar(value) || isRecord(value);
}

function comparison(operator: ComparisonOperator): Form {
  return (w, a, b) => compare(w, operator, a, b);
}

export const LOGIC_FORMS: Record<string, Form> = {
  "=": comparison("=="),
  "<>": comparison("!="),
  "<": comparison("<"),
  "<=": comparison("<="),
  ">": comparison(">"),
  ">=": comparison(">="),
  NOT: (w, test) => held(w, "boolean", `!${truth(w, test)}`),
  ISBLANK: (w, given) => {
    const value = lowered(given);
    if (value.kind !== "any") return constantOf(w, false);
    w.guard(w.call(isSingle, value.js));
    return held(w, "boolean", `${value.js}===null`);
  },
};

/** A branch's value. One that was left out has a meaning of its own. */
function branchOf(w: Writer, write: Later): Later {
  return () => {
    const value = write();
    const isOdd = typeof value.constant === "object" && !isSeveral(value.constant);
    return isOdd ? beyond(w) : value;
  };
}

const firstTrue: LazyForm = (w, test, then, ...rest) => {
  if (!test || !then) return beyond(w);
  return choose(w, truth(w, test()), branchOf(w, then), () => firstTrue(w, ...rest));
};

function switched(w: Writer, value: Known, [sought, then, ...rest]: Later[]): Known {
  if (!sought) return beyond(w);
  if (!then) return branchOf(w, sought)();
  const isEqual = truth(w, compare(w, "==", value, sought()));
  return choose(w, isEqual, branchOf(w, then), () => switched(w, value, rest));
}

/** `use` gets the value if there is no such trouble, and `otherwise` stands in if there is. */
function unless(
  w: Writer,
  troubles: readonly Trouble[],
  write: Later,
  use: (value: Known) => Known,
  otherwise: Later,
): Known {
  const result = new Merge(w);
  const work = (): void => {
    const given = write();
    const value = given instanceof Moment ? given : lowered(given);
    if (value.kind === "any") {
      failIf(w, "missing", `${value.js}===null`);
      w.guard(w.call(isPlainScalar, value.js));
    }
    result.store(use(value));
  };
  attempt(w, troubles, work, () => result.store(otherwise()));
  return result.load();
}

function isNumeric(w: Writer, value: Known): Known {
  if (value.kind !== "text" && value.kind !== "any")
    return constantOf(w, isNumber(value) || value instanceof Moment);
  w.guard(`typeof ${value.js}!=="string"||!${w.call(mayBeDate, value.js)}`);
  return held(w, "boolean", `typeof ${value.js}==="number"`);
}

const always = (w: Writer, answer: boolean) => (): Known => constantOf(w, answer);

export const CHOICE_FORMS: Record<string, LazyForm> = {
  IF: (w, test, then, otherwise = always(w, false)) =>
    choose(w, truth(w, test()), branchOf(w, then), branchOf(w, otherwise)),
  IFS: firstTrue,
  SWITCH: (w, value, ...cases) => switched(w, lowered(value()), cases),
  IFERROR: (w, value, otherwise) =>
    unless(w, ANY_TROUBLE, value, (it) => it, branchOf(w, otherwise)),
  ISERROR: (w, value) => unless(w, ANY_TROUBLE, value, always(w, false), always(w, true)),
  ISNUMBER: (w, value) => unless(w, ANY_TROUBLE, value, (it) => isNumeric(w, it), always(w, false)),
};

/** Only a look-up's own `#N/A` is sure to be the first error. */
function ifNotFound(
  w: Writer,
  node: Expression,
  use: (value: Known) => Known,
  otherwise: Later,
): Known {
  const isLookUp = Object.keys(LOOK_UPS).some((name) => argumentsOf(node, name));
  return unless(w, isLookUp ? ["not found"] : [], () => writeExpression(w, node), use, otherwise);
}

/** The builder starts each test with `IF(ISBLANK(fact), …`, so that gets the shortest code. */
const ifBlank: TreeForm = (w, test, then, otherwise?: Expression) => {
  const [asked] = argumentsOf(test, "ISBLANK") ?? [];
  const [, place] = argumentsOf(asked, "fact") ?? [];
  if (place?.type !== "constant" || !otherwise || !isReadable(place.value as FactPath)) return;
  const { name, keys } = place.value as FactPath;
  const fact = w.fact(keys);
  noteRead(w, name, fact);
  w.cost(6);
  const branch = (node: Expression): Later => branchOf(w, () => writeExpression(w, node));
  return choose(w, `${fact.js}===null&&${w.call(isNil, fact.js)}`, branch(then), () => {
    w.guardUnlessTyped(fact.js, w.call(isSingle, fact.js));
    return branch(otherwise)();
  });
};

export const CHOICES_BY_TREE: Record<string, TreeForm> = {
  IF: ifBlank,
  AND: decidedBy(false),
  OR: decidedBy(true),
  IFNA: (w, value, otherwise) =>
    ifNotFound(
      w,
      value,
      (it) => it,
      branchOf(w, () => writeExpression(w, otherwise)),
    ),
  ISNA: (w, value) => ifNotFound(w, value, always(w, false), always(w, true)),
};
