import { LOOSE_NAME, nameIn, QUOTED_NAME, WORD_END } from "./names";
import { readPrimary } from "./primaries";
import type { Scanner } from "./scanner";
import type { Arithmetic, Comparison, FeelNode, UnaryTests } from "./tree";
import { readType } from "./types";

export const COMPARISON = /<=|>=|!=|<|>|=/y;
const LEVELS = [/\+|-(?!>)/y, /\*(?!\*)|\//y, /\*\*/y];
const INSTANCE_OF = new RegExp(String.raw`instance\s+of${WORD_END}`, "uy");
const ARGUMENT_NAME = new RegExp(String.raw`(?:${QUOTED_NAME}|${LOOSE_NAME})(?=\s*:(?!:))`, "uy");
/** In `[1..5[` the last bracket begins no filter. */
const FILTER = /\[(?!\s*(?:$|[,)\]}=|;<>!]|->|\.\D|(?:and|or|then|else|return|satisfies)\b))/y;
/** A link of `a + b + c` costs far less stack than a bracket does. */
const LINK = 1 / 4;

/** `value :: type` is Floe's way to write the type that a DMN model gives a boxed expression. */
export function readTyped(s: Scanner): FeelNode {
  const { start } = s;
  const value = readExpression(s);
  return s.take("::") ? s.node(start, { type: "typed", value, as: readType(s) }) : value;
}

export function readExpression(s: Scanner): FeelNode {
  return s.nested(() => {
    s.deeper(2);
    return readLogic(s, "or");
  });
}

function readLogic(s: Scanner, operator: "and" | "or"): FeelNode {
  const { start } = s;
  const operands: FeelNode[] = [];
  do s.checkCount(operands.push(operator === "or" ? readLogic(s, "and") : readComparison(s)));
  while (s.takeWord(operator));
  return operands.length === 1
    ? operands[0]!
    : s.node(start, { type: "logic", operator, operands });
}

function readComparison(s: Scanner): FeelNode {
  const { start } = s;
  return s.nested(() => {
    for (let value = readArithmetic(s); ; s.deeper(LINK)) {
      const operator = s.take(COMPARISON) as Comparison | undefined;
      if (operator) {
        value = s.node(start, { type: "compare", operator, left: value, right: readArithmetic(s) });
      } else if (s.takeWord("between")) {
        const low = readArithmetic(s);
        s.expect("and");
        value = s.node(start, { type: "between", value, low, high: readArithmetic(s) });
      } else if (s.takeWord("in")) {
        value = s.node(start, { type: "in", value, tests: readTestsOfIn(s) });
      } else if (s.take(INSTANCE_OF)) {
        value = s.node(start, { type: "instance", value, of: readType(s) });
      } else return value;
    }
  });
}

/** After `in`, a round bracket opens a list of tests, a range or just a term. */
function readTestsOfIn(s: Scanner): FeelNode[] {
  const lists: FeelNode[][] = [];
  const single = readArithmetic(s, 0, lists);
  if (lists[0] && single !== lists[0][0]) s.fail("A list of tests must stand alone after “in”");
  return lists[0] ?? [single];
}

/** `lists` receives the tests of a leading `(a, b)`, which is allowed only where it is given. */
export function readArithmetic(s: Scanner, level = 0, lists?: FeelNode[][]): FeelNode {
  const sign = LEVELS[level];
  if (!sign) return readSigned(s, lists);
  const { start } = s;
  return s.nested(() => {
    for (let left = readArithmetic(s, level + 1, lists); ; s.deeper(LINK)) {
      const operator = s.take(sign) as Arithmetic | undefined;
      if (!operator) return left;
      const right = readArithmetic(s, level + 1);
      left = s.node(start, { type: "arithmetic", operator, left, right });
    }
  });
}

function readSigned(s: Scanner, lists?: FeelNode[][]): FeelNode {
  const { start } = s;
  s.deeper(LINK);
  if (s.take("-")) return s.node(start, { type: "negate", operand: readSigned(s) });
  for (let target = readPrimary(s, lists); ; s.deeper(LINK)) {
    if (s.take(/\.(?!\.)/y)) {
      target = s.node(start, { type: "member", target, name: s.name(true) });
    } else if (s.take(FILTER)) {
      s.openFilters++;
      const test = readTyped(s);
      s.openFilters--;
      s.expect("]");
      target = s.node(start, { type: "filter", target, test });
    } else if (s.take("(")) target = readCall(s, start, target);
    else return target;
  }
}

function readCall(s: Scanner, start: number, callee: FeelNode): FeelNode {
  const names: string[] | undefined = s.peek(ARGUMENT_NAME) ? [] : undefined;
  const args = s.listed(")", () => {
    if (names) {
      names.push(nameIn(s.take(ARGUMENT_NAME) ?? s.failExpecting("A parameter's name")));
      s.expect(":");
    }
    return readTyped(s);
  });
  return s.node(start, { type: "call", callee, args, names });
}

const CELL_END = String.raw`\s*(?:$|\||->|\/[/*])`;
const ANYTHING = new RegExp(`-(?=${CELL_END})`, "y");

/** A table's condition cell. */
export function readUnaryTests(s: Scanner): UnaryTests {
  if (s.isDone || s.take(ANYTHING)) return { tests: [], isNegated: false };
  const tests = s.separated(",", () => readExpression(s));
  const [only] = tests;
  const isNot = only?.type === "call" && only.callee.type === "name" && only.callee.name === "not";
  const isNegated = isNot && tests.length === 1 && only.args.length > 0 && !only.names;
  return { tests: isNegated ? only.args : tests, isNegated };
}
