import { Failure } from "../../expression/runtime/failure";
import type { Value } from "../../expression/runtime/value";
import type { Thunk } from "../../expression/spelling";
import { isBlank, OMITTED } from "../values/blank";
import { asBoolean, asWhole, described } from "../values/coerce";
import { compare, plainOf } from "../values/compare";
import { caught, checked, isNotAvailable, MissingFact, raise } from "../values/errors";
import { cellsOf, isSeveral, itemByItem } from "../values/lists";
import { booleanFunction, choosingFunction } from "./define";
import { ANY_OR_ERROR, BOOLEAN, many } from "./parameters";

type Choice = (first: Value, ...others: Thunk[]) => Value;

/** With a list to choose by, every branch is worked out, and the choice is made for each item. */
function overLists(choose: Choice): Choice {
  const forItem = ([first = null, ...others]: Value[]): Value =>
    checked(choose(first, ...others.map((value) => () => checked(value))));
  return (first, ...others) => {
    const value = isSeveral(first)
      ? itemByItem([first, ...others.map(caught)], forItem)
      : choose(first, ...others);
    return value === OMITTED ? 0 : value;
  };
}

const when = overLists((test, then, otherwise) => {
  if (asBoolean(test)) return then();
  return otherwise ? otherwise() : false;
});

function firstTrue(test: Value, then: Thunk, next?: Thunk, ...others: Thunk[]): Value {
  return when(test, then, () => {
    if (next) return firstTrue(next(), others[0]!, ...others.slice(1));
    raise("#N/A", "None of the tests of IFS is true", "End it with TRUE and a value for all else.");
  });
}

const switched = overLists((value, ...cases) => {
  for (let at = 0; at + 1 < cases.length; at += 2) {
    if (compare(value, cases[at]!()) === 0) return cases[at + 1]!();
  }
  if (cases.length % 2 === 1) return cases.at(-1)!();
  raise("#N/A", `SWITCH has no case for ${described(value)}`, "End it with a value for all else.");
});

const chosen = overLists((position, ...choices) => {
  const choice = choices[asWhole(position) - 1];
  return choice ? choice() : raise("#VALUE!", `CHOOSE has no choice ${described(position)}`);
});

function unless(isBad: (value: Value) => boolean): Choice {
  return overLists((value, otherwise) => (isBad(value) ? otherwise() : checked(value)));
}

export function isError(value: Value): boolean {
  return value instanceof Failure || (isBlank(value) && value !== OMITTED);
}

/** In a list, gaps are passed over, and text too so long as there is something else. */
function testsIn(arg: Value): Value[] {
  if (!isSeveral(arg)) return [arg];
  const filled = cellsOf(arg).filter((cell) => !isBlank(cell));
  const tests = filled.filter((cell) => typeof plainOf(cell) !== "string");
  return tests.length > 0 ? tests : filled;
}

/** A missing fact is an error only if the answer depends on it, so that ISBLANK can guard one. */
function decidedBy(decisive: boolean): (args: Value[]) => Value {
  return (args) => {
    const truths = args.flatMap(testsIn).map((test) => caught(() => asBoolean(test)));
    for (const truth of truths) if (!(truth instanceof MissingFact)) checked(truth);
    if (truths.includes(decisive)) return decisive;
    return truths.find((truth) => truth instanceof MissingFact) ?? !decisive;
  };
}

export const LOGIC = [
  choosingFunction("IF(test, if_true, if_false?)", when),
  choosingFunction("IFS(...test, ...value)", firstTrue),
  choosingFunction("SWITCH(value, case, result, ...more?)", switched),
  choosingFunction("CHOOSE(position, ...choice)", chosen),
  choosingFunction("IFERROR(value, if_error)", unless(isError), true),
  choosingFunction("IFNA(value, if_not_found)", unless(isNotAvailable), true),
  booleanFunction("AND(...test)", [many(ANY_OR_ERROR)], decidedBy(false)),
  booleanFunction("OR(...test)", [many(ANY_OR_ERROR)], decidedBy(true)),
  booleanFunction("XOR(...test)", [many(ANY_OR_ERROR)], (tests) => {
    return tests.flatMap(testsIn).filter(asBoolean).length % 2 === 1;
  }),
  booleanFunction("NOT(test)", [BOOLEAN], (test) => !test),
  booleanFunction("TRUE()", [], () => true),
  booleanFunction("FALSE()", [], () => false),
];
