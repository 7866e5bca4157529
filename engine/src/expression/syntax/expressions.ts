import { MAX_ARGUMENTS, MAX_NESTING } from "../limits";
import type { Cursor } from "./cursor";
import { readNew, withClassNamed } from "./java";
import type { Token } from "./lexer";
import { readNumber, readPath, readString } from "./literals";
import { isBinaryOperator, PRECEDENCE, TERNARY } from "./precedence";
import { readBlock, readStatements, readValue } from "./statements";
import type { Argument, Expression, Lambda, UnaryOperator } from "./tree";

const CONSTANTS = new Map([
  ["true", true],
  ["false", false],
  ["nil", null],
]);

/** An operand takes less stack than a bracket does. */
const OPERAND_LEVELS = 0.25;

function isUnaryOperator(text: string): text is UnaryOperator {
  return text === "!" || text === "-" || text === "~";
}

export function readExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const first = cursor.token;
    const test = readBinary(cursor, TERNARY + 1);
    if (!cursor.accept("?")) return test;
    const then = readExpression(cursor);
    cursor.expect(":", "Write test ? a : b.");
    const otherwise = readExpression(cursor);
    return { type: "ternary", test, then, otherwise, ...cursor.spanFrom(first) };
  });
}

function readBinary(cursor: Cursor, atLeast: number): Expression {
  const first = cursor.token;
  let left = readUnary(cursor);
  for (;;) {
    const operator = cursor.token.text;
    if (operator === "=" && atLeast <= PRECEDENCE["=="]) return readAssignment(cursor, left, first);
    if (!isBinaryOperator(operator) || PRECEDENCE[operator] < atLeast) return left;
    cursor.next();
    const right = cursor.nested(() => readBinary(cursor, PRECEDENCE[operator] + 1), OPERAND_LEVELS);
    left = { type: "binary", operator, left, right, ...cursor.spanFrom(first) };
  }
}

function readAssignment(cursor: Cursor, target: Expression, first: Token): Expression {
  if (target.type !== "path" && target.type !== "index" && target.type !== "member") {
    cursor.fail(
      "Only a name, a path or an element can be assigned",
      cursor.token,
      "Write == to compare.",
    );
  }
  cursor.require("Assignment");
  cursor.next();
  const value = cursor.nested(() => readValue(cursor));
  return { type: "assign", target, value, ...cursor.spanFrom(first) };
}

function readUnary(cursor: Cursor): Expression {
  const first = cursor.token;
  const operator = first.text;
  if (isUnaryOperator(operator)) {
    cursor.next();
    const operand = cursor.nested(() => readUnary(cursor));
    return { type: "unary", operator, operand, ...cursor.spanFrom(first) };
  }
  const left = readPostfix(cursor);
  if (!cursor.accept("**")) return left;
  const right = cursor.nested(() => readUnary(cursor));
  return { type: "binary", operator: "**", left, right, ...cursor.spanFrom(first) };
}

/** `a.b[0].x` is AviatorScript, while `xs[0].x` and `f().x` are not. */
function takesMember(node: Expression): boolean {
  let root = node;
  while (root.type === "index" || root.type === "member") root = root.target;
  return root !== node && root.type === "path" && root.keys.length > 1;
}

function readPostfix(cursor: Cursor): Expression {
  const first = cursor.token;
  let node = readPrimary(cursor);
  if (first.type !== "name" && first.text !== "(" && node.type !== "lambda") return node;
  for (let steps = 0; ; steps++) {
    if (steps > MAX_NESTING) cursor.fail(`This path has over ${MAX_NESTING} steps`, cursor.token);
    if (cursor.accept("(")) {
      const args = withClassNamed(node, readArguments(cursor));
      node = { type: "call", callee: node, args, ...cursor.spanFrom(first) };
    } else if (cursor.accept("[")) {
      const index = readExpression(cursor);
      cursor.expect("]");
      node = { type: "index", target: node, index, ...cursor.spanFrom(first) };
    } else if (cursor.is(".") && takesMember(node) && /^[^#]/.test(cursor.peek(1).text)) {
      cursor.next();
      if (cursor.token.type !== "name") cursor.unexpected("a name");
      for (const name of cursor.next().text.split(".")) {
        node = { type: "member", target: node, name, ...cursor.spanFrom(first) };
      }
    } else return node;
  }
}

export function readArguments(cursor: Cursor): Argument[] {
  const args: Argument[] = [];
  if (cursor.accept(")")) return args;
  do {
    if (args.push(readArgument(cursor)) > MAX_ARGUMENTS) {
      cursor.fail(`A call takes at most ${MAX_ARGUMENTS} arguments`, cursor.token);
    }
  } while (cursor.accept(","));
  cursor.expect(")");
  return args;
}

function readArgument(cursor: Cursor): Argument {
  const first = cursor.token;
  const operator = first.text;
  const standsAlone = [",", ")"].includes(cursor.peek(1).text);
  if (standsAlone && (isBinaryOperator(operator) || isUnaryOperator(operator))) {
    return { type: "operator", operator, ...cursor.spanOf(cursor.next()) };
  }
  if (!cursor.accept("*")) return readExpression(cursor);
  return { type: "spread", operand: readExpression(cursor), ...cursor.spanFrom(first) };
}

function readPrimary(cursor: Cursor): Expression {
  const { token } = cursor;
  if (token.type === "number") return readNumber(cursor, cursor.next());
  if (token.type === "string") return readString(cursor, cursor.next(), readExpression);
  if (token.type === "name") return readPath(cursor, cursor.next());
  if (token.type === "pattern") {
    return { type: "pattern", source: token.text.slice(1, -1), ...cursor.spanOf(cursor.next()) };
  }
  const value = CONSTANTS.get(token.text);
  if (value !== undefined) return { type: "literal", value, ...cursor.spanOf(cursor.next()) };
  if (cursor.is("lambda") || cursor.is("fn")) {
    cursor.require(cursor.is("fn") ? "Fn" : "Lambda");
    return readFunction(cursor, cursor.next());
  }
  if (cursor.is("new")) return readNew(cursor);
  if (!cursor.accept("(")) cursor.unexpected("a value", "Add a number, a text or a name.");
  const inner = readExpression(cursor);
  cursor.expect(")");
  return inner;
}

/** A name that is being declared. */
export function readName(cursor: Cursor): string {
  if (cursor.token.type !== "name") cursor.unexpected("a name");
  const token = cursor.next();
  const { keys } = readPath(cursor, token);
  if (keys.length > 1) cursor.fail("A new name cannot hold a dot", token);
  return keys[0];
}

/** The parameters and body that follow `lambda`, `fn` or `fn name`. */
export function readFunction(cursor: Cursor, keyword: Token): Lambda {
  const params: string[] = [];
  let variadic = false;
  cursor.expect("(");
  if (!cursor.is(")")) {
    do {
      if (variadic) cursor.fail("Only the last parameter can take the rest", cursor.token);
      if (params.length >= MAX_NESTING) cursor.fail("There are too many parameters", cursor.token);
      variadic = cursor.accept("&");
      params.push(readName(cursor));
    } while (cursor.accept(","));
  }
  cursor.expect(")");
  const { breaks } = cursor;
  const isLambda = keyword.text === "lambda";
  cursor.breaks = undefined;
  if (isLambda) cursor.expect("->", "Write lambda(x) -> … end.");
  const body = isLambda ? readStatements(cursor, "end") : readBlock(cursor);
  cursor.breaks = breaks;
  return { type: "lambda", params, variadic, body, ...cursor.spanFrom(keyword) };
}
