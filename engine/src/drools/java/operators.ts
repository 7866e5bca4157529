import type { Operator } from "../syntax/tree";
import { itemsOf } from "./collection-methods";
import { equal, order } from "./equality";
import type { Heap } from "./heap";
import { DECIMAL_ARITHMETIC, divisor, truncate } from "./number-methods";
import { matchesWhole } from "./regex";
import { sought } from "./string-methods";
import { concatenate, toText } from "./text";
import { kindOf } from "./types";
import { asNumber, describe, failure, isContainer, isFields, isTrue, type Value } from "./value";

export type Operation<Result = Value> = (left: Value, right: Value, heap: Heap) => Result;

function contains(whole: Value, part: Value, heap: Heap): boolean {
  if (whole === null) return false;
  if (Array.isArray(whole)) return itemsOf(whole, heap).some((item) => equal(item, part, heap));
  if (isFields(whole)) return Object.hasOwn(heap.view(whole), toText(part, heap));
  if (typeof whole !== "string") throw failure(`Expected a list or text, not ${describe(whole)}.`);
  return part !== null && whole.includes(sought(toText(part, heap), whole, heap));
}

function onText(test: (text: string, right: string, heap: Heap) => boolean): Operation<boolean> {
  return (left, right, heap) => {
    if (left === null || right === null) return false;
    if (isContainer(left)) throw failure(`Expected text, but found ${describe(left)}.`);
    heap.spend(String(left).length / 256);
    return test(String(left), toText(right, heap), heap);
  };
}

function ordering(test: (difference: number) => boolean): Operation<boolean> {
  return (a, b, heap) => {
    if (typeof a === "string") heap.spend(a.length / 256);
    return test(order(a, b));
  };
}

export const TESTS: Record<Operator, Operation<boolean>> = {
  "==": equal,
  "!=": (a, b, heap) => !equal(a, b, heap),
  "<": ordering((difference) => difference < 0),
  "<=": ordering((difference) => difference <= 0),
  ">": ordering((difference) => difference > 0),
  ">=": ordering((difference) => difference >= 0),
  contains,
  excludes: (whole, part, heap) => !contains(whole, part, heap),
  memberOf: (part, whole, heap) => contains(whole, part, heap),
  in: (part, whole, heap) => contains(whole, part, heap),
  matches: onText(matchesWhole),
  startsWith: onText((text, start) => text.startsWith(start)),
  endsWith: onText((text, end) => text.endsWith(end)),
  length: onText((text, length) => text.length === asNumber(length)),
};

type Arithmetic = Record<string, (a: number, b: number) => number>;

const PLAIN: Arithmetic = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "&": (a, b) => a & b,
  "|": (a, b) => a | b,
  "^": (a, b) => a ^ b,
};

const WHOLE: Arithmetic = {
  "/": (a, b) => truncate(a / divisor(b)),
  "%": (a, b) => a % divisor(b),
};

/** `types` are those of the two sides and of the result, as far as the rule text tells them. */
export function arithmetic(operator: string, types: (string | undefined)[]): Operation {
  const [leftType, rightType, type] = types;
  const exact = type === "BigDecimal";
  const special: Arithmetic = exact ? DECIMAL_ARITHMETIC : kindOf(type) === "whole" ? WHOLE : PLAIN;
  const compute = (special[operator] ?? PLAIN[operator]) as Arithmetic[string];
  return (a, b, heap) => {
    if (exact) heap.spend(10);
    if (typeof a === "number" && typeof b === "number") return compute(a, b);
    if (a === undefined || b === undefined) return undefined;
    if (operator === "+" && (typeof a === "string" || typeof b === "string" || type === "String")) {
      return concatenate(toText(a, heap, leftType), toText(b, heap, rightType), heap);
    }
    if ("&|^".includes(operator)) return compute(Number(isTrue(a)), Number(isTrue(b))) === 1;
    return compute(asNumber(a), asNumber(b));
  };
}
