import { ExpressionError } from "../error";
import { DEFAULT_LIMITS, MAX_NESTING } from "../limits";
import type { Cursor } from "./cursor";
import type { Token } from "./lexer";
import type { Expression, Literal, NumberLiteral, Path, Template } from "./tree";

const ESCAPES = new Map([
  ["t", "\t"],
  ["r", "\r"],
  ["n", "\n"],
  ["b", "\b"],
  ["f", "\f"],
  ["\\", "\\"],
  ["#", "#"],
]);

const MAX_MALFORMED = 20;

export function readNumber(cursor: Cursor, token: Token): NumberLiteral {
  const span = cursor.spanOf(token);
  if (token.text.length > DEFAULT_LIMITS.digits) cursor.fail("This number is too long", token);
  const suffix = /[MN]$/.exec(token.text)?.[0];
  const text = suffix ? token.text.slice(0, -1) : token.text;
  if (suffix === "M") return { type: "number", kind: "decimal", text, ...span };
  if (!/^(\d+|0x.*)$/i.test(text)) {
    if (suffix) cursor.fail("A bigint is a whole number", token, "End a decimal with M, not N.");
    return { type: "number", kind: "double", text, ...span };
  }
  const value = BigInt(text);
  const kind = suffix || value >= 2n ** 63n ? "bigint" : "long";
  return { type: "number", kind, text: String(value), ...span };
}

function quotedKeys(text: string): (string | number)[] {
  const keys: (string | number)[] = [""];
  for (const [piece, index, escaped] of text.matchAll(/\[(\d+)\](?=[.[]|$)|\\([^])|[^]/g)) {
    const last = keys.at(-1);
    if (index) keys.push(Number(index));
    else if (piece === ".") keys.push("");
    else if (typeof last === "string") keys[keys.length - 1] = last + (escaped ?? piece);
    else keys.push(escaped ?? piece);
  }
  return keys;
}

export function readPath(cursor: Cursor, token: Token): Path {
  const { text } = token;
  if (text === "null") cursor.fail("There is no null here", token, "Write nil.");
  const inner = text.startsWith("#`") ? text.slice(2, -1) : text.slice(1);
  const [root = "", ...rest] = text.startsWith("#") ? quotedKeys(inner) : text.split(".");
  if (rest.length > MAX_NESTING) cursor.fail(`This path has over ${MAX_NESTING} steps`, token);
  return { type: "path", keys: [String(root), ...rest], ...cursor.spanOf(token) };
}

/** A string's characters, and the offset in the cursor's text at which each was written. */
function unescape(cursor: Cursor, token: Token): { text: string; offsets: number[] } {
  let text = "";
  const offsets: number[] = [];
  for (let at = 1; at < token.text.length - 1; at++) {
    const start = token.start + at;
    offsets.push(start);
    let character: string | undefined = token.text.charAt(at);
    if (character === "\\") {
      const letter = token.text.charAt(++at);
      character = letter === token.text[0] ? letter : ESCAPES.get(letter);
      if (character === undefined) {
        const hint = `For a backslash, write two: \\\\${letter}.`;
        cursor.fail(`Text has no escape \\${letter}`, { start, end: start + 2 }, hint);
      }
    }
    text += character;
  }
  offsets.push(token.end - 1);
  return { text, offsets };
}

/** Where the `}` that closes an interpolation stands, or -1. */
function closingBrace(text: string, from: number): number {
  let depth = 1;
  let quote = "";
  for (let at = from; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "\\") at++;
    else if (quote) quote = character === quote ? "" : quote;
    else if ("'\"`".includes(character)) quote = character;
    else if (character === "{") depth++;
    else if (character === "}" && --depth === 0) return at;
  }
  return -1;
}

export function readString(
  cursor: Cursor,
  token: Token,
  readExpression: (cursor: Cursor) => Expression,
): Literal | Template {
  const { text, offsets } = unescape(cursor, token);
  const offsetOf = (at: number): number => offsets[at] ?? token.end;

  function interpolation(open: number, close: number): Expression {
    const end = close < 0 ? text.length : close + 1;
    let reason = "This #{ is never closed";
    try {
      if (close >= 0) {
        const excerpt = text.slice(open + 2, close);
        const inner = cursor.within({ text: excerpt, offsetOf: (at) => offsetOf(open + 2 + at) });
        const expression = readExpression(inner);
        if (!inner.is("")) inner.unexpected("“}”");
        return expression;
      }
    } catch (error) {
      if (!(error instanceof ExpressionError) || error.kind === "limit") throw error;
      // Placing an error reads the source, so they are not put off without end.
      if (++cursor.totals.malformed > MAX_MALFORMED) throw error;
      reason = error.reason;
    }
    const span = cursor.spanOf({ start: offsetOf(open), end: offsetOf(end) });
    return { type: "malformed", text: text.slice(open, end), reason, ...span };
  }

  const parts: Template["parts"] = [];
  let done = 0;
  let open = cursor.features?.StringInterpolation === false ? -1 : text.indexOf("#{");
  for (; open >= 0; open = text.indexOf("#{", Math.max(done, open + 1))) {
    const isEscaped = offsetOf(open + 1) - offsetOf(open) > 1;
    if (isEscaped) continue;
    const close = closingBrace(text, open + 2);
    const part = interpolation(open, close);
    if (open > done) parts.push(text.slice(done, open));
    done = close < 0 ? text.length : close + 1;
    // The text fails here whatever follows, so the rest is not parsed.
    if (part.type === "malformed") [part.text, done] = [text.slice(open), text.length];
    parts.push(part);
  }
  if (!parts.length) return { type: "literal", value: text, ...cursor.spanOf(token) };
  if (done < text.length) parts.push(text.slice(done));
  return { type: "template", parts, ...cursor.spanOf(token) };
}
