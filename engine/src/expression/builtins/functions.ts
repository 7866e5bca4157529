import { findProperty } from "../runtime/access";
import { call } from "../runtime/calls";
import { BINARY, truth } from "../runtime/operators";
import { spendOnObject } from "../runtime/run";
import { Callable, type Value } from "../runtime/value";
import type { ComparisonOperator } from "../syntax/tree";
import { asFunction, asText, builtin, type Builtin } from "./builtin";

const ANY_COUNT = [0, Infinity] as const;

function predicate(test: (element: Value) => Value): Callable {
  spendOnObject();
  return new Callable("A test", [1, 1], ([element = null]) => test(element));
}

function comparing(name: string, operator: ComparisonOperator, words: string): Builtin {
  return builtin(
    `seq.${name}(x, field?)`,
    `A test that an element, or its field, ${words} x.`,
    (x, field) => {
      const keys = field === undefined ? [] : asText(field).split(".");
      const read = (element: Value): Value =>
        keys.reduce((at, key) => findProperty(at, key) ?? null, element);
      return predicate((element) => BINARY[operator](read(element), x));
    },
  );
}

function combining(method: "every" | "some", tests: Value[]): Callable {
  const callables = tests.map(asFunction);
  return predicate((element) => callables[method]((test) => truth(call(test, [element]))));
}

function comparator(test: Value): Callable {
  const callable = asFunction(test);
  const isBefore = (a: Value, b: Value): boolean => truth(call(callable, [a, b]));
  return new Callable("A comparator", [2, 2], ([a = null, b = null]) =>
    isBefore(a, b) ? -1 : Number(isBefore(b, a)),
  );
}

function partial(f: Value, ...leading: Value[]): Callable {
  const callable = asFunction(f);
  return new Callable(callable.name, ANY_COUNT, (args) => call(callable, [...leading, ...args]));
}

export const FUNCTION_MAKERS = [
  comparing("eq", "==", "equals"),
  comparing("neq", "!=", "differs from"),
  comparing("lt", "<", "is less than"),
  comparing("le", "<=", "is at most"),
  comparing("gt", ">", "is greater than"),
  comparing("ge", ">=", "is at least"),
  builtin("seq.nil()", "A test that an element is missing.", () => predicate((x) => x === null)),
  builtin("seq.exists()", "A test that an element is not missing.", () =>
    predicate((x) => x !== null),
  ),
  builtin("seq.true()", "A test that an element is true.", () => predicate((x) => x === true)),
  builtin("seq.false()", "A test that an element is false.", () => predicate((x) => x === false)),
  builtin("seq.and(...tests)", "A test that all the tests pass.", (...tests) =>
    combining("every", tests),
  ),
  builtin("seq.or(...tests)", "A test that one of the tests passes.", (...tests) =>
    combining("some", tests),
  ),
  builtin("comparator(test)", "An order for sort, from a test that a comes before b.", comparator),
  builtin("partial(f, ...leading)", "The function with its first arguments filled in.", partial),
  builtin(
    "constantly(x)",
    "A function that always answers x.",
    (x) => new Callable("constantly", ANY_COUNT, () => x),
  ),
];
