import { and, compare, strict, test, valueOf, type Term } from "./term";

/** One unary test: a value, or the limits of a range. */
export type UnaryTest = { value: Term } | { limits: { operator: string; term: Term }[] };

/** A value passes by being equal, and a list by holding the input. */
export function passes(input: Term, one: UnaryTest): Term {
  if ("limits" in one) {
    return one.limits.map(({ operator, term }) => compare(operator, input, term)).reduce(and);
  }
  const { value } = one;
  const holds = `include(${value.code}, ${valueOf(input)})`;
  if (value.type === "list") return test(strict(holds, [value]));
  const equals = compare("=", input, value);
  if (value.certain || value.type || value.constant === null) return equals;
  const isList = `type(${valueOf(value)}) == type(seq.list())`;
  return test({ ...equals, code: `(${isList} ? ${holds} : ${equals.code})` });
}
