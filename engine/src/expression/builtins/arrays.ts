import { fail, failType } from "../runtime/failure";
import {
  asNumeric,
  DOUBLE,
  kindOf,
  makeDouble,
  makeLong,
  toBigInt,
  toInteger,
  toNumber,
} from "../runtime/numbers/kinds";
import { checkSize, spend, spendOnObject } from "../runtime/run";
import { excerpt } from "../runtime/text";
import { elementTypes, tuple, type ElementType, type Value } from "../runtime/value";
import { asText, builtin } from "./builtin";
import { toLong } from "./conversions";

type Cast = ElementType["cast"];

const INT_LIMIT = 2 ** 31;

/** Java stops a double at the ends of an int, and then drops the bits that do not fit. */
function toBits(bits: number): Cast {
  return (value) => {
    const number = asNumeric(value);
    const stopped = Math.max(-INT_LIMIT, Math.min(INT_LIMIT - 1, toInteger(number)));
    return makeLong(BigInt.asIntN(bits, toBigInt(kindOf(number) === DOUBLE ? stopped : number)));
  };
}

const toDouble: Cast = (value) => makeDouble(toNumber(asNumeric(value)));

/** Each class with its primitive type, if it has one. */
const CLASSES: [name: string, primitive: string, cast: Cast][] = [
  ["Long", "long", (value) => toLong(asNumeric(value))],
  ["Integer", "int", toBits(32)],
  ["Short", "short", toBits(16)],
  ["Byte", "byte", toBits(8)],
  ["Double", "double", toDouble],
  ["Float", "float", (value) => toDouble(Math.fround(toNumber(asNumeric(value))))],
  [
    "Boolean",
    "bool",
    (value) => (typeof value === "boolean" ? value : failType("a boolean", value)),
  ],
  ["String", "", asText],
  ["Object", "", (value) => value],
];

function typeNamed(written: Value): ElementType & { empty: Value } {
  const text = asText(written);
  for (const [name, primitive, cast] of CLASSES) {
    if (text === "bool" && text === primitive) return { name: "boolean", cast, empty: false };
    if (text && text === primitive) return { name: primitive, cast, empty: cast(0) };
    if (text !== name && text !== `java.lang.${name}`) continue;
    const orNil: Cast = (value) => (value === null ? null : cast(value));
    return { name: `java.lang.${name}`, cast: orNil, empty: null };
  }
  const hint = "Use long, int, double, bool, String or Object.";
  fail(`An array cannot hold ${excerpt(text)}`, { as: "IllegalArgumentException", hint });
}

function typed(type: ElementType, values: Value[]): Value {
  spendOnObject();
  elementTypes.set(values, type);
  return tuple(values);
}

function makeArray(name: Value, ...values: Value[]): Value {
  const type = typeNamed(name);
  return typed(type, values.map(type.cast));
}

function emptyArray(name: Value, size: Value, ...inner: Value[]): Value {
  const type = typeNamed(name);
  const length = toInteger(size);
  if (length < 0)
    fail(`An array cannot have ${length} places`, { as: "NegativeArraySizeException" });
  checkSize(length);
  spend(length);
  const [next, ...rest] = inner;
  if (next === undefined) return typed(type, new Array<Value>(length).fill(type.empty));
  const rows = Array.from({ length }, () => emptyArray(name, next, ...rest));
  return typed({ name: type.name + "[]".repeat(inner.length), cast: (row) => row }, rows);
}

export const ARRAYS = [
  builtin("seq.array(type, ...values)", "A list of fixed length and one type.", makeArray),
  builtin(
    "seq.array_of(type, size, ...sizes)",
    "Such a list of zeros or missing values.",
    emptyArray,
  ),
];
