import { placed } from "../error";
import { instantOf } from "../java/dates";
import { equal } from "../java/equality";
import type { Heap } from "../java/heap";
import { TESTS, type Operation } from "../java/operators";
import { compileRegex } from "../java/regex";
import { isNumeric, kindOf } from "../java/types";
import { failure, isFields, type Value } from "../java/value";
import type { Expression, ExpressionOf, Operator } from "../syntax/tree";
import { located, type Code } from "./code";
import { asNumeric, checkNotNumeric } from "./constants";
import { compileExpression } from "./expression";
import type { Scope } from "./scope";

type Comparison = ExpressionOf<"compare">;

export function compileComparison(comparison: Comparison, scope: Scope): Code {
  const left = compileLeftSide(comparison.left, scope, comparison.right);
  if (comparison.operator === "in") return compileIn(comparison, left, scope);
  return compare(comparison, [left, compileExpression(comparison.right, scope)], scope);
}

/** In `customer == customer`, the left is the fact's field and the right a variable without `$`. */
export function compileLeftSide(left: Expression, scope: Scope, right?: Expression): Code {
  const { self, part } = scope.setting;
  const isTwice = left.kind === "name" && right?.kind === "name" && left.name === right.name;
  if (self && isTwice && !left.name.startsWith("$")) return compileExpression(onThis(left), scope);
  const code = compileExpression(left, scope);
  let root = left;
  while (root.kind === "member") root = root.target;
  if (!self || part !== "condition" || root.kind !== "name") return code;
  const variable = scope.find(root.name);
  if (root.name.startsWith("$") || !scope.knows(root.name)) return code;
  if (variable === self || variable?.alias) return code;
  const property = scope.context.property(root.name);
  const declared = scope.context.types.get(self.type ?? "");
  if (declared && !declared.fields.some(({ name }) => property.isSpelt(name))) return code;

  if (scope.context.classes.field(self.type, property))
    return compileExpression(onThis(left), scope);
  const asField = scope.context.uses.unnoted(() => compileExpression(onThis(left), scope));
  return {
    run: (frame, runtime) => {
      const fact = frame[self.slot];
      const hasField = isFields(fact) && property.keyIn(runtime.heap.view(fact)) !== undefined;
      return (hasField ? asField : code).run(frame, runtime);
    },
  };
}

/** Turns `a.b` into `this.a.b`, and `f(x).b` into `this.f(x).b`. */
export function onThis(path: Expression): Expression {
  const { at } = path;
  const target: Expression = { kind: "name", at, name: "this" };
  if (path.kind === "name") {
    return path.name === "this" ? path : { ...path, kind: "member", target, onNull: "error" };
  }
  if (path.kind === "call") return { ...path, target: path.target ? onThis(path.target) : target };
  const hasTarget = path.kind === "member" || path.kind === "index" || path.kind === "assign";
  return hasTarget ? { ...path, target: onThis(path.target) } : path;
}

export function compare(comparison: Comparison, sides: [Code, Code], scope: Scope): Code {
  const { operator, negated, at } = comparison;
  const numeric = /^[<>]/.test(operator) || sides.some(({ type }) => isNumeric(type));
  const [left, right] = sides.map((side) => (numeric ? asNumeric(side, at, scope) : side)) as [
    Code,
    Code,
  ];
  if (operator === "matches") checkPattern(right, comparison);
  const isEquality = operator === "==" || operator === "!=";
  const test = isEquality
    ? equalityWith(right)
    : (byEnumOrder(operator, sides, scope) ?? TESTS[operator]);
  const wanted = negated === (operator === "!=");
  return {
    type: "boolean",
    run: located(at, (frame, runtime) => {
      const a = left.run(frame, runtime);
      const b = right.run(frame, runtime);
      if (a === undefined || b === undefined) return false;
      checkNotNumeric(left, b);
      checkNotNumeric(right, a);
      return test(a, b, runtime.heap) === wanted;
    }),
  };
}

/** `level > Level.LOW` goes by the order in which the enum lists its constants. */
function byEnumOrder(
  operator: Operator,
  sides: [Code, Code],
  { context }: Scope,
): Operation<boolean> | undefined {
  const { classes } = context;
  const types = sides.flatMap(({ type }) => type ?? []);
  const type = types.find((each) => !kindOf(each)) ?? types[0];
  if (!/^[<>]/.test(operator) || kindOf(type) || (!classes.hasEnums && !type)) return undefined;
  const test = TESTS[operator];
  return (a, b, heap) => {
    const distance = classes.distance(a, b, type);
    if (distance !== undefined) return test(distance, 0, heap);
    if (type && typeof a === "string" && typeof b === "string" && instantOf(a) === undefined) {
      throw failure(`Cannot put ${a} and ${b} in order. Describe the enum ${type}, with both.`);
    }
    return test(a, b, heap);
  };
}

export function checkPattern({ fixed }: Code, { at }: Expression): void {
  try {
    if (typeof fixed?.value === "string") compileRegex(fixed.value);
  } catch (error) {
    throw placed(error, at);
  }
}

/** A literal takes the field's type, so against text the number 7 is "7", and is not "007". */
function equalityWith({ fixed }: Code): (a: Value, b: Value, heap: Heap) => boolean {
  if (typeof fixed?.value !== "number") return equal;
  return (a, b) => a === b || a === fixed.text;
}

function compileIn({ right, negated, at }: Comparison, left: Code, scope: Scope): Code {
  const choices = (right.kind === "list" ? right.items : []).map((item) => {
    const code = compileExpression(item, scope);
    return { code, test: equalityWith(code) };
  });
  return {
    type: "boolean",
    run: located(at, (frame, runtime) => {
      const value = left.run(frame, runtime);
      if (value === undefined) return false;
      const found = choices.some(({ code, test }) => {
        checkNotNumeric(code, value);
        return test(value, code.run(frame, runtime), runtime.heap);
      });
      return found !== negated;
    }),
  };
}
