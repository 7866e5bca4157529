import { MAX_NESTING } from "../../expression/limits";
import type { Span } from "../../expression/syntax/tree";
import { walk } from "../../expression/syntax/walk";
import { CONVERSIONS } from "../functions/collections";
import type { OPERATORS } from "../functions/operators";
import { AND, ASSIGNMENTS, CHOICE, OR, OTHERWISE } from "../operations";
import { isNum, isZero, negate } from "../values/numbers";
import { ASSIGNED, functionOf, readOperand } from "./operands";
import { applied, constant, defined, operated, type Reader, type Term } from "./reader";

const COMPARISON = 20;
const PRECEDENCE: Record<string, number> = {
  or: 10,
  and: 15,
  "==": COMPARISON,
  "!=": COMPARISON,
  "<": COMPARISON,
  "<=": COMPARISON,
  ">": COMPARISON,
  ">=": COMPARISON,
  in: COMPARISON,
  "not in": COMPARISON,
  "+": 30,
  "-": 30,
  "*": 60,
  "/": 60,
  "%": 60,
  "^": 70,
  "??": 80,
};
const [NOT, SIGN] = [50, 200];

function precedenceAt({ token }: Reader): number {
  return (token.type === "sign" && PRECEDENCE[token.text]) || -1;
}

/** What two parts agree on. */
function sharedUse(a: Term, b: Term): Term["inCell"] {
  return a.inCell === b.inCell ? a.inCell : undefined;
}

function joined(sign: string, left: Term, right: Term, at: Span): Term {
  const lazy = sign === "and" ? AND : sign === "or" ? OR : sign === "??" ? OTHERWISE : undefined;
  // A long list of values is one flat test, not a deep chain.
  if (lazy !== OTHERWISE && left.type === "apply" && left.operation === lazy) {
    left.args.push(right);
    return { ...left, ...at };
  }
  if (lazy) return { ...applied(lazy, [left, right], at), inCell: "test" };
  const term = operated(sign as keyof typeof OPERATORS, [left, right], at);
  return { ...term, inCell: term.inCell ?? sharedUse(left, right) };
}

function readUnary(reader: Reader): Term {
  const first = reader.token;
  const isNot = reader.is("not") || reader.is("!");
  if (!isNot && !reader.is("-") && !reader.is("+")) return readOperand(reader);
  reader.next();
  const operand = { ...readExpression(reader, isNot ? NOT : SIGN), chain: undefined };
  if (first.text === "+") return operand;
  const at = reader.spanFrom(first);
  const value = operand.type === "constant" ? operand.value : null;
  if (!isNot && isNum(value) && !isZero(value)) return constant(negate(value), at);
  return { ...operated(isNot ? "not" : "A minus sign", [operand], at), inCell: operand.inCell };
}

/** In a cell, only the body of a walk `takesJoins`. */
export function readExpression(reader: Reader, atLeast = 0, takesJoins = !reader.isCell): Term {
  return reader.nested(() => {
    const first = reader.token;
    let left = readUnary(reader);
    for (;;) {
      const precedence = precedenceAt(reader);
      if (precedence < (takesJoins ? atLeast : Math.max(atLeast, COMPARISON))) break;
      const sign = reader.next().text;
      const right = readExpression(reader, sign === "^" ? precedence : precedence + 1);
      left = joined(sign, left, right, reader.spanFrom(first));
    }
    if (atLeast > 0 || !reader.accept("?")) return left;
    const then = readExpression(reader);
    reader.expect(":");
    const otherwise = readExpression(reader);
    const choice = applied(CHOICE, [left, then, otherwise], reader.spanFrom(first));
    return { ...choice, inCell: sharedUse(then, otherwise) };
  });
}

/** The `a.b =` of an assignment. Otherwise nothing is taken. */
function readTarget(reader: Reader): string[] | undefined {
  const [from, path] = [reader.at, [] as string[]];
  do path.push(reader.token.type === "name" ? reader.next().text : "");
  while (reader.accept("."));
  const isPlain = path.every((key) => /^(?!true$|false$|null$)[^$#]/.test(key));
  if (isPlain && reader.accept("=")) return path;
  reader.at = from;
  return undefined;
}

function readAssignments(reader: Reader): Term | undefined {
  const first = reader.token;
  const [paths, parts] = [[] as string[][], [] as Term[]];
  const readPart = (): void => void parts.push(functionOf(ASSIGNED, readExpression(reader)));
  for (let path = readTarget(reader); path; path = readTarget(reader)) {
    reader.hasAssigned = true;
    reader.checkDepth(paths.push(path));
    readPart();
    if (reader.token.type !== "end") reader.expect(";");
  }
  if (paths.length === 0) return undefined;
  if (reader.token.type !== "end") readPart();
  const args = [reader.surroundings.input(first), constant(paths, first), ...parts];
  return applied(ASSIGNMENTS, args, reader.spanFrom(first));
}

/** One test of a cell, such as `> 5`, `'gold'` or `len($) > 2`. */
function readTest(reader: Reader): Term {
  const first = reader.token;
  const sign = precedenceAt(reader) === COMPARISON ? reader.next().text : undefined;
  const term = readExpression(reader);
  const at = reader.spanFrom(first);
  if (!sign && term.inCell === "test") return defined("bool", CONVERSIONS.bool!, [term], at);
  const own = reader.surroundings.special("$", first);
  return joined(sign ?? (term.inCell === "list" ? "in" : "=="), own, term, at);
}

/** Tests are joined from left to right: `and` binds no tighter than a comma. */
function readCell(reader: Reader): Term {
  const first = reader.token;
  let left = readTest(reader);
  while (["and", "or", ","].some((sign) => reader.is(sign))) {
    const sign = reader.next().text === "and" ? "and" : "or";
    left = joined(sign, left, readTest(reader), reader.spanFrom(first));
  }
  return left;
}

export function readSource(reader: Reader): Term {
  const term = reader.isCell
    ? readCell(reader)
    : (readAssignments(reader) ?? readExpression(reader));
  if (reader.token.type !== "end") reader.unexpected("an operator");
  if (reader.source.length > MAX_NESTING) walk(term, (_, depth) => reader.checkDepth(depth / 2));
  return term;
}
