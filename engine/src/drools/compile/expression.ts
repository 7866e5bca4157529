import type { Place } from "../error";
import { put } from "../java/collection-methods";
import { isInstance } from "../java/instances";
import { truncate } from "../java/number-methods";
import { arithmetic } from "../java/operators";
import { asCharacter } from "../java/statics";
import { isNumeric, kindOf, widerType } from "../java/types";
import { asNumber, isTrue } from "../java/value";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { compileAssignment } from "./assignments";
import { compileCall, compileOwnOperator } from "./calls";
import { located, runAll, type Code, type Run } from "./code";
import { compileComparison } from "./comparisons";
import { asNumeric, checkNotNumeric, fixedCode } from "./constants";
import { compileNew } from "./constructors";
import { descend } from "./depth";
import { compileDroolsCall } from "./engine-calls";
import { compileHolder, compileIndex, compileMember } from "./members";
import { compileName } from "./names";
import type { Scope } from "./scope";

export function compileExpression(expression: Expression, scope: Scope): Code {
  scope.context.size++;
  return descend(scope.context, () => compileKind(expression, scope));
}

function compileKind(expression: Expression, scope: Scope): Code {
  switch (expression.kind) {
    case "literal":
      return fixedCode(expression.value, expression.type, expression.text);
    case "name":
      return compileName(expression.name, expression.at, scope);
    case "member":
      return compileDroolsCall(expression, scope) ?? compileMember(expression, scope);
    case "index":
      return compileIndex(expression, scope);
    case "call":
      return compileCall(expression, scope);
    case "operator":
      return compileOwnOperator(expression, scope);
    case "new":
      return compileNew(expression, scope);
    case "list":
      return compileList(expression.items, scope);
    case "map":
      return compileMap(expression, scope);
    case "unary":
      return compileUnary(expression, scope);
    case "binary": {
      const sides = [expression.left, expression.right].map((x) => compileExpression(x, scope));
      return combine(expression.operator, sides as [Code, Code], expression.at, scope);
    }
    case "compare":
      return compileComparison(expression, scope);
    case "logical":
      return compileLogical(expression, scope);
    case "choice":
      return compileChoice(expression, scope);
    case "cast":
      return convert(
        compileExpression(expression.operand, scope),
        expression.type,
        expression.at,
        scope,
      );
    case "instanceof":
    case "narrow":
      return compileTypeTest(expression, scope);
    case "assign":
      return compileAssignment(expression, scope);
  }
}

export function compileTest(expression: Expression, scope: Scope): Run<boolean> {
  return asTest(compileExpression(expression, scope), expression.at);
}

export function asTest({ run }: Code, at: Place): Run<boolean> {
  return located(at, (frame, runtime) => isTrue(run(frame, runtime)));
}

/** Makes a run pay for each use of what `compile` makes, by the size of its text. */
export function metered<Result>(scope: Scope, compile: () => Run<Result>): Run<Result> {
  const before = scope.context.size;
  const run = compile();
  const steps = (1 + scope.context.size - before) / 4;
  return (frame, runtime) => {
    runtime.heap.spend(steps);
    return run(frame, runtime);
  };
}

/** A value on its way into a variable, field or cast of a type. An `int` drops the fraction. */
export function convert(code: Code, type: string | undefined, at: Place, scope: Scope): Code {
  if (type === "char") {
    const run: Run = (frame, runtime) => {
      const value = code.run(frame, runtime);
      return typeof value === "number" ? asCharacter(value) : value;
    };
    return { type, run, constant: code.constant };
  }
  if (!isNumeric(type)) return type ? { run: code.run, type, constant: code.constant } : code;
  const { run } = asNumeric(code, at, scope);
  const whole = kindOf(type) === "whole";
  return {
    type,
    run: located(at, (frame, runtime) => {
      const value = run(frame, runtime);
      return value == null ? value : whole ? truncate(asNumber(value)) : asNumber(value);
    }),
  };
}

export function combine(operator: string, sides: [Code, Code], at: Place, scope: Scope): Code {
  const numeric = operator !== "+" || sides.some(({ type }) => isNumeric(type));
  const [left, right] = sides.map((side) => (numeric ? asNumeric(side, at, scope) : side)) as [
    Code,
    Code,
  ];
  const joinsText = operator === "+" && (left.type === "String" || right.type === "String");
  let type = joinsText ? "String" : widerType(left.type, right.type);
  if (operator === "/" && !scope.setting.java && type !== "BigDecimal") type = "double";
  if (operator === "/" && type === undefined) {
    const reason =
      "Java drops the fraction when it divides whole numbers. The types here are unknown, so " +
      "Floe keeps it. Cast one side to (double), or both to (int), to say which is meant.";
    scope.context.warn(reason, at);
  }
  const operate = arithmetic(operator, [left.type, right.type, type]);
  return {
    type,
    run: located(at, (frame, runtime) => {
      const a = left.run(frame, runtime);
      const b = right.run(frame, runtime);
      if (!joinsText) checkNotNumeric(left, b);
      if (!joinsText) checkNotNumeric(right, a);
      return operate(a, b, runtime.heap);
    }),
  };
}

function compileUnary({ operator, operand, at }: ExpressionOf<"unary">, scope: Scope): Code {
  const code = compileExpression(operand, scope);
  if (operator !== "!")
    return combine(operator, [fixedCode(0, "int"), asNumeric(code, at, scope)], at, scope);
  return {
    type: "boolean",
    run: located(at, (frame, runtime) => {
      const value = code.run(frame, runtime);
      return value === undefined ? value : !isTrue(value);
    }),
  };
}

function compileTypeTest(test: ExpressionOf<"instanceof" | "narrow">, scope: Scope): Code {
  const { kind, type, at } = test;
  const { run } = compileHolder(test.operand, "class", scope);
  scope.context.useClass(type, at, "guessed");
  return {
    type: kind === "narrow" ? type : "boolean",
    run: (frame, runtime) => {
      const value = run(frame, runtime);
      const fits = isInstance(value, type, runtime.heap, true);
      return kind === "instanceof" ? fits : fits ? value : undefined;
    },
  };
}

function compileLogical({ operator, operands }: ExpressionOf<"logical">, scope: Scope): Code {
  const tests = operands.map((operand) => compileTest(operand, scope));
  const decisive = operator === "||";
  return {
    type: "boolean",
    run: (frame, runtime) => {
      for (const test of tests) if (test(frame, runtime) === decisive) return decisive;
      return !decisive;
    },
  };
}

function compileChoice(choice: ExpressionOf<"choice">, scope: Scope): Code {
  const test = compileTest(choice.test, scope);
  const [yes, no] = [compileExpression(choice.yes, scope), compileExpression(choice.no, scope)];
  return {
    type: yes.type === no.type ? yes.type : widerType(yes.type, no.type),
    constant: yes.constant && no.constant,
    run: (frame, runtime) => (test(frame, runtime) ? yes : no).run(frame, runtime),
  };
}

function compileList(expressions: Expression[], scope: Scope): Code {
  const items = expressions.map((item) => compileExpression(item, scope));
  scope.context.size += 8;
  return { type: "List", run: (frame, runtime) => runAll(items, frame, runtime) };
}

function compileMap({ entries }: ExpressionOf<"map">, scope: Scope): Code {
  const pairs = entries.map((entry) => entry.map((part) => compileExpression(part, scope)));
  return {
    type: "Map",
    run: (frame, runtime) => {
      const map = {};
      for (const pair of pairs) put(map, runAll(pair, frame, runtime), runtime.heap);
      return map;
    },
  };
}
