import { dateText } from "../time/java-format";
import { Failure } from "./failure";
import { Decimal } from "./numbers/decimal";
import { toDecimal } from "./numbers/kinds";
import { checkLength, descend, run, spendOnText } from "./run";
import {
  Callable,
  Double,
  entriesOf,
  admit,
  Entry,
  isList,
  isMap,
  isSet,
  Long,
  Range,
  type Value,
} from "./value";

/** Java's spelling: `25.0`, `1.0E7`, `5.0E-4`. */
export function doubleText(value: number): string {
  if (!Number.isFinite(value)) return String(value);
  const size = Math.abs(value);
  const withPoint = (digits: string): string => (digits.includes(".") ? digits : `${digits}.0`);
  if (Object.is(value, -0)) return "-0.0";
  if (size === 0 || (size >= 1e-3 && size < 1e7)) return withPoint(String(value));
  const [mantissa = "", exponent] = value.toExponential().split("e");
  return `${withPoint(mantissa)}E${Number(exponent)}`;
}

function numberText(value: number): string {
  if (Number.isSafeInteger(value)) return String(value);
  return run.exact && Number.isFinite(value) ? toDecimal(value).toPlainText() : doubleText(value);
}

/** Joins within the limit on length, which it checks before the text is built. */
export function joinTexts<T>(
  items: Iterable<T>,
  textOf: (item: T) => string,
  separator: string,
): string {
  const pieces: string[] = [];
  let length = -separator.length;
  for (const item of items) {
    const piece = textOf(item);
    checkLength((length += piece.length + separator.length));
    pieces.push(piece);
  }
  spendOnText(length);
  return pieces.join(separator);
}

export function concatenate(a: string, b: string): string {
  checkLength(a.length + b.length);
  run.unpaidText += a.length + b.length;
  return a + b;
}

function containerText(value: object, depth: number): string | undefined {
  const inner = (member: Value): string => toText(admit(member), descend(depth));
  const pair = ([key, member]: [Value, Value]): string => `${inner(key)}=${inner(member)}`;
  if (isList(value) || isSet(value)) return `[${joinTexts(value, inner, ", ")}]`;
  if (isMap(value)) return `{${joinTexts(entriesOf(value), pair, ", ")}}`;
  if (value instanceof Entry) return pair([value.key, value.value]);
  if (!(value instanceof Range)) return undefined;
  return `<Range, [${inner(value.from)}, ${inner(value.to)}], ${inner(value.step)}>`;
}

/** What `str(x)` gives. */
export function toText(value: Value, depth = 0): string {
  if (typeof value === "number") return numberText(value);
  if (typeof value !== "object" || value === null) return String(value);
  if (value instanceof Double) return doubleText(value.value);
  if (value instanceof Long) return String(value.value);
  if (value instanceof Decimal) return run.exact ? value.trimmed().toPlainText() : value.toString();
  if (value instanceof Callable) return `<Function, ${value.name}>`;
  if (value instanceof Failure) return `${value.typeName}: ${value.message}`;
  if (value instanceof Date) {
    if (run.exact) return value.toISOString();
    return dateText(value.getTime(), run.options.timeZone);
  }
  return containerText(value, depth) ?? String(value);
}

/** The start of a text, for quoting in an error. */
export function excerpt(text: string): string {
  return `“${text.length > 60 ? `${text.slice(0, 60)}…` : text}”`;
}
