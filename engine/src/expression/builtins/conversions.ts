import { fail, failType } from "../runtime/failure";
import { Decimal } from "../runtime/numbers/decimal";
import {
  DOUBLE,
  isNumeric,
  kindOf,
  makeBigInt,
  makeDecimal,
  makeDouble,
  makeLong,
  saturatedLong,
  toBigInt,
  toDecimal,
  toNumber,
  type Numeric,
} from "../runtime/numbers/kinds";
import { checkDigits, run, spendOnText } from "../runtime/run";
import { doubleText, excerpt, toText } from "../runtime/text";
import { elementTypes, isList, isSet, isTuple, Opaque, type Value } from "../runtime/value";
import { builtin } from "./builtin";

const KIND_NAMES = ["long", "bigint", "decimal", "double"];
const INTEGER = /^[+-]?\d+$/;
const FLOATING = /^[+-]?(?:NaN|Infinity|(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?[dDfF]?)$/;

function convert(
  value: Value,
  fromNumber: (number: Numeric) => Value,
  fromText: (text: string) => Value | undefined,
): Value {
  if (isNumeric(value)) return fromNumber(value);
  if (typeof value === "boolean") return fromNumber(Number(value));
  if (typeof value !== "string") failType("a number, text or a boolean", value);
  spendOnText(value.length);
  const message = `For input string: "${value}"`;
  return (
    fromText(value) ??
    fail(`${excerpt(value)} is not a number of this kind`, { as: "NumberFormatException", message })
  );
}

function parseInteger(text: string): bigint | undefined {
  if (!INTEGER.test(text)) return undefined;
  checkDigits(text.length);
  return BigInt(text);
}

export function toLong(value: Value): Value {
  return convert(
    value,
    (number) =>
      kindOf(number) === DOUBLE ? saturatedLong(toNumber(number)) : makeLong(toBigInt(number)),
    (text) => {
      const whole = text.length < 100 ? parseInteger(text) : undefined;
      return whole !== undefined && whole === BigInt.asIntN(64, whole)
        ? makeLong(whole)
        : undefined;
    },
  );
}

function toDouble(value: Value): Value {
  return convert(
    value,
    (number) => makeDouble(toNumber(number)),
    (text) => (FLOATING.test(text.trim()) ? makeDouble(Number.parseFloat(text)) : undefined),
  );
}

function parseDecimal(text: string): Value | undefined {
  if (/^[+-]?[\d.]{100}/.test(text)) checkDigits(text.length);
  const decimal = Decimal.parse(text);
  return decimal && makeDecimal(decimal.toPrecision());
}

function decimalOf(number: Numeric): Value {
  // A double goes by way of Java's text for it, which settles its scale.
  const isFraction = typeof number === "number" && !Number.isSafeInteger(number) && !run.exact;
  return makeDecimal((isFraction && Decimal.parse(doubleText(number))) || toDecimal(number));
}

function typeName(value: Value): string {
  if (value === null) return "nil";
  if (isNumeric(value)) return KIND_NAMES[kindOf(value)] ?? "double";
  if (typeof value !== "object") return typeof value;
  if (value instanceof Opaque) return value.typeName;
  if (value instanceof Date) return "java.util.Date";
  if (isList(value) && !isTuple(value)) return "java.util.ArrayList";
  if (isList(value)) return `${elementTypes.get(value)?.name ?? "java.lang.Object"}[]`;
  return isSet(value) ? "java.util.HashSet" : "java.util.HashMap";
}

export const CONVERSIONS = [
  builtin(
    "long(x)",
    "A whole number from a number, text or a boolean. Drops the fraction.",
    toLong,
  ),
  builtin("double(x)", "A floating-point number from a number, text or a boolean.", toDouble),
  builtin("decimal(x)", "An exact decimal from a number, text or a boolean.", (x) =>
    convert(x, decimalOf, parseDecimal),
  ),
  builtin("bigint(x)", "A whole number of any size from a number, text or a boolean.", (x) =>
    convert(x, (number) => makeBigInt(toBigInt(number)), parseInteger),
  ),
  builtin("str(x)", "The value as text.", (x) => toText(x)),
  builtin(
    "boolean(x)",
    "False for false and a missing value; true for everything else.",
    (x) => x !== null && x !== false,
  ),
  builtin("identity(x)", "The value itself.", (x) => x),
  builtin("type(x)", "The name of the value's type, such as long or string.", typeName),
];
