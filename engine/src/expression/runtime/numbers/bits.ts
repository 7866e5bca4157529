import type { BitOperator } from "../../syntax/tree";
import { failType } from "../failure";
import { checkDigits } from "../run";
import type { Value } from "../value";
import { BIGINT, isNumeric, kindOf, makeBigInt, makeLong, toBigInt } from "./kinds";

function bitsOf(value: Value): bigint {
  if (!isNumeric(value) || kindOf(value) > BIGINT)
    failType("a whole number (a long or a bigint)", value);
  return toBigInt(value);
}

function shiftBig(value: bigint, left: bigint): bigint {
  if (left > 0n) checkDigits(Number(left) * Math.log10(2));
  return value << left;
}

function combine(operator: BitOperator, a: bigint, b: bigint, isBig: boolean): bigint {
  if (operator === "&") return a & b;
  if (operator === "|") return a | b;
  if (operator === "^") return a ^ b;
  if (isBig) return shiftBig(a, operator === "<<" ? b : -b);
  const count = b & 63n;
  if (operator === "<<") return a << count;
  return (operator === ">>" ? a : BigInt.asUintN(64, a)) >> count;
}

export function bitwise(operator: BitOperator, a: Value, b: Value): Value {
  const isBig = typeof a === "bigint" || typeof b === "bigint";
  const result = combine(operator, bitsOf(a), bitsOf(b), isBig);
  return isBig ? makeBigInt(result) : makeLong(result);
}
