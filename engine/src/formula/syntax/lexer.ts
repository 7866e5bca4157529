import { ExpressionError, placeIn } from "../../expression/error";
import { MAX_SOURCE_LENGTH, MAX_TOKENS } from "../../expression/limits";
import type { Span } from "../../expression/syntax/tree";

export interface Token extends Span {
  /** `fields` is a path that starts with a dot. `stray` is what no formula may hold. */
  type: "number" | "text" | "name" | "fields" | "sign" | "stray" | "end";
  text: string;
}

const WORD = String.raw`[\p{L}_$][\p{L}\p{M}\p{N}_$]*`;
const BRACKETED = String.raw`\[(?:[^\]]|\]\])+\]`;
const STEP = String.raw`\.[\p{L}\p{M}\p{N}_$]+|\.?${BRACKETED}`;
const PATTERNS = [
  ["number", /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy],
  ["name", new RegExp(`(?:${WORD}|${BRACKETED})(?:${STEP})*`, "uy")],
  ["fields", new RegExp(`(?=\\.)(?:${STEP})+`, "uy")],
  ["stray", /==|!=|&&|\|\||=>|=<|\*\*/y],
  ["sign", /<>|<=|>=|[-+*/^&%=<>(){},;?]/y],
  ["stray", /./suy],
] as const;
const SPACE = /\s*/y;
const KEY = new RegExp(`${BRACKETED}|[^.[]+`, "gu");
const PLAIN_WORD = new RegExp(`^${WORD}$`, "u");

export function refuse(
  source: string,
  { start, end }: Span,
  reason: string,
  hint?: string,
  kind: "syntax" | "limit" = "syntax",
): never {
  throw new ExpressionError(kind, reason, placeIn(source, start, end), { hint });
}

export function refuseSize(source: string, at: Span, reason: string): never {
  refuse(source, at, reason, "Split it up, or keep long lists in a table.", "limit");
}

/** Where the text that opens at `start` ends, or -1. Two quotes in a row stand for one. */
function endOfText(source: string, start: number): number {
  let at = source.indexOf('"', start + 1);
  while (at >= 0 && source[at + 1] === '"') at = source.indexOf('"', at + 2);
  return at < 0 ? -1 : at + 1;
}

/** The token at or after `from`. Text that is never closed is a stray, as far as the end. */
export function tokenAt(source: string, from: number): Token {
  SPACE.lastIndex = from;
  SPACE.test(source);
  const start = SPACE.lastIndex;
  const upTo = (type: Token["type"], end: number): Token => ({
    type,
    text: source.slice(start, end),
    start,
    end,
  });
  if (source[start] === '"') {
    const end = endOfText(source, start);
    return end < 0 ? upTo("stray", source.length) : upTo("text", end);
  }
  for (const [type, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (pattern.test(source)) return upTo(type, pattern.lastIndex);
  }
  return upTo("end", start);
}

/** Every token up to the end, or up to the first stray. */
export function tokenize(source: string): Token[] {
  if (source.length > MAX_SOURCE_LENGTH) {
    const reason = `The formula is over ${MAX_SOURCE_LENGTH} characters long`;
    refuseSize(source, { start: 0, end: 0 }, reason);
  }
  const tokens: Token[] = [];
  for (let token = tokenAt(source, 0); ; token = tokenAt(source, token.end)) {
    if (tokens.push(token) > MAX_TOKENS) {
      refuseSize(source, token, `The formula has over ${MAX_TOKENS} parts`);
    }
    if (token.type === "end" || token.type === "stray") return tokens;
  }
}

/** The keys of a name: `order.[unit price]` has `order` and `unit price`. */
export function keysOf(name: string): string[] {
  return Array.from(name.matchAll(KEY), ([key]) =>
    key.startsWith("[") ? key.slice(1, -1).replaceAll("]]", "]") : key,
  );
}

export function isPlainWord(text: string): boolean {
  return PLAIN_WORD.test(text);
}
