import { placeIn } from "./expression/error";
import type { Json } from "./json";
import { clipped } from "./words";

/** JSON text that cannot be read, or not without changing a number. The message names the place. */
export class JsonError extends SyntaxError {
  constructor(
    message: string,
    readonly line: number,
    readonly column: number,
  ) {
    super(message);
  }
}

export interface JsonOptions {
  /** Begins the message, as in "The body is". */
  subject?: string;
  /** Where the text begins, if it is part of a larger file. */
  from?: { line: number; column: number };
}

/** Digits inside a text pass this too, and the scan then tells them apart. */
const LONG_NUMBER = /(?:^|[:,[])\s*-?\d{16}/;

/** `JSON.parse`, except that it says where a fault is, and never rounds a whole number. */
export function parseJson(text: string, options?: JsonOptions): Json {
  const source = text.charCodeAt(0) === 0xfeff ? text.slice(1) : text;
  let value: Json;
  try {
    value = JSON.parse(source) as Json;
  } catch {
    throw errorAt(source, firstFault(source) ?? { at: source.length }, options);
  }
  const fault = LONG_NUMBER.test(source) && firstFault(source);
  if (fault) throw errorAt(source, fault, options);
  return value;
}

/** Whether these digits, read as a number and written again, are still the same digits. */
export function keepsDigits(digits: string): boolean {
  const significant = (text: string): string =>
    text.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  return significant(String(Number(digits))) === significant(digits);
}

interface Fault {
  at: number;
  rounded?: { name: string; digits: string };
}

function errorAt(text: string, { at, rounded }: Fault, options: JsonOptions = {}): JsonError {
  const { subject = "This is", from = { line: 1, column: 1 } } = options;
  const inner = placeIn(text, at);
  const line = inner.line + from.line - 1;
  const column = inner.column + (inner.line === 1 ? from.column - 1 : 0);
  const place = `at line ${line}, column ${column}`;
  if (rounded) {
    const digits = clipped(rounded.digits, 40);
    const message =
      `${rounded.name} ${place} is ${digits}, a whole number too large to keep every digit. ` +
      `Write it in quotes, as the text "${digits}".`;
    return new JsonError(message, line, column);
  }
  const remedy =
    at >= text.trimEnd().length
      ? "It ends too early: look for a missing bracket."
      : "Look for a missing or extra comma, quote or bracket.";
  return new JsonError(`${subject} not valid JSON ${place}. ${remedy}`, line, column);
}

const SPACE = /[ \t\r\n]*/y;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const PLAIN = /[^"\\\0-\x1f]*/y;
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;

/** Walks the text by JSON's grammar. Each JavaScript engine words its own errors, or gives no place. */
function firstFault(text: string): Fault | undefined {
  /** For each open bracket, the current index or the current key. */
  const open: (number | string)[] = [];
  let at = 0;
  const take = (pattern: RegExp): boolean => {
    pattern.lastIndex = at;
    const isThere = pattern.test(text);
    if (isThere) at = pattern.lastIndex;
    return isThere;
  };
  const sign = (mark: string): boolean => take(SPACE) && text[at] === mark && Boolean(++at);
  const restOfText = (): boolean => {
    while (take(PLAIN) && take(ESCAPE));
    return text[at] === '"' && Boolean(++at);
  };
  const key = (): boolean => {
    if (!sign('"')) return false;
    const start = at;
    if (!restOfText()) return false;
    open.push(text.slice(start, at - 1));
    return sign(":");
  };

  for (;;) {
    if (sign("{")) {
      if (!sign("}")) {
        if (key()) continue;
        return { at };
      }
    } else if (sign("[")) {
      if (!sign("]")) {
        open.push(0);
        continue;
      }
    } else if (sign('"')) {
      if (!restOfText()) return { at };
    } else {
      const start = at;
      if (!take(SCALAR)) return { at };
      const digits = text.slice(start, at);
      if (/^-?\d{16,}(\.0+)?$/.test(digits) && !keepsDigits(digits)) {
        return { at: start, rounded: { name: nameOf(open), digits } };
      }
    }
    while (open.length > 0 && sign(typeof open.at(-1) === "number" ? "]" : "}")) open.pop();
    const last = open.pop();
    if (last === undefined) return take(SPACE) && at === text.length ? undefined : { at };
    if (!sign(",")) return { at };
    if (typeof last === "number") open.push(last + 1);
    else if (!key()) return { at };
  }
}

function nameOf(keys: readonly (number | string)[]): string {
  const steps = keys.map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`));
  return clipped(steps.join("").replace(/^\./, ""), 100) || "The value";
}
