import { Pattern } from "../patterns/pattern";
import type { BinaryOperator, BitOperator, UnaryOperator } from "../syntax/tree";
import { compare, equals } from "./compare";
import { fail, failType, NIL_HINT } from "./failure";
import { calculate, negated, power, type BasicOperator } from "./numbers/arithmetic";
import { bitwise } from "./numbers/bits";
import { asNumeric, isNumeric } from "./numbers/kinds";
import { run } from "./run";
import type { Scope } from "./scope";
import { concatenate, toText } from "./text";
import { describe, type Value } from "./value";

type Operation = (a: Value, b: Value) => Value;

/** There is no truthiness: a test must be true or false. */
export function truth(value: Value): boolean {
  if (typeof value === "boolean") return value;
  const hint = value === null ? NIL_HINT : "Compare it with something, as in x > 0.";
  fail(`Expected true or false but found ${describe(value)}`, { hint });
}

function failOperands(operator: string, a: Value, b: Value): never {
  let hint: string | undefined;
  if (a === null || b === null) hint = NIL_HINT;
  else if (typeof a === "string" || typeof b === "string") {
    hint = "Turn text into a number with decimal(x), or a value into text with str(x).";
  }
  fail(`Cannot work out ${describe(a)} ${operator} ${describe(b)}`, { hint });
}

function add(a: Value, b: Value): Value {
  if (isNumeric(a) && isNumeric(b)) return calculate("+", a, b);
  const leadsText = typeof a !== "object" || a === null || isNumeric(a) || a instanceof Pattern;
  const joins = typeof a === "string" || (typeof b === "string" && leadsText);
  return joins ? concatenate(toText(a), toText(b)) : failOperands("+", a, b);
}

function arithmetic(operator: BasicOperator): Operation {
  return (a, b) =>
    isNumeric(a) && isNumeric(b) ? calculate(operator, a, b) : failOperands(operator, a, b);
}

function bits(operator: BitOperator): Operation {
  return (a, b) => bitwise(operator, a, b);
}

function isOrdered(a: Value, b: Value): boolean {
  return (a !== null && b !== null) || !run.options.unorderedNil;
}

/** Matches the whole text. On success the groups become `$0`, `$1`… in the scope. */
export function match(subject: Value, pattern: Value, scope?: Scope): boolean {
  if (!(pattern instanceof Pattern)) {
    fail(`Expected a pattern after =~ but found ${describe(pattern)}`, {
      hint: "Write it between slashes: /…/.",
    });
  }
  if (subject === null) return false;
  if (typeof subject !== "string") failType("text before =~", subject);
  const groups = pattern.matchWhole(subject, scope !== undefined);
  groups?.forEach((group, at) => scope?.declare(`$${at}`, group));
  return groups !== undefined;
}

export const BINARY: Readonly<Record<BinaryOperator, Operation>> = {
  "+": add,
  "-": arithmetic("-"),
  "*": arithmetic("*"),
  "/": arithmetic("/"),
  "%": arithmetic("%"),
  "**": (a, b) => (isNumeric(a) && isNumeric(b) ? power(a, b) : failOperands("**", a, b)),
  "&": bits("&"),
  "|": bits("|"),
  "^": bits("^"),
  "<<": bits("<<"),
  ">>": bits(">>"),
  ">>>": bits(">>>"),
  "==": equals,
  "!=": (a, b) => !equals(a, b),
  "<": (a, b) => isOrdered(a, b) && compare(a, b) < 0,
  "<=": (a, b) => isOrdered(a, b) && compare(a, b) <= 0,
  ">": (a, b) => isOrdered(a, b) && compare(a, b) > 0,
  ">=": (a, b) => isOrdered(a, b) && compare(a, b) >= 0,
  "=~": (a, b) => match(a, b),
  "&&": (a, b) => truth(a) && truth(b),
  "||": (a, b) => truth(a) || truth(b),
};

export const UNARY: Readonly<Record<UnaryOperator, (a: Value) => Value>> = {
  "!": (a) => !truth(a),
  "-": (a) => negated(asNumeric(a)),
  "~": (a) => bitwise("^", a, -1),
};
