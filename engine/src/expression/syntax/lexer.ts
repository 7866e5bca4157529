import type { Span } from "./tree";

export type TokenType =
  | "comment"
  | "number"
  | "string"
  | "pattern"
  | "name"
  | "keyword"
  | "operator"
  | "punctuation"
  | "invalid";

export interface Token extends Span {
  type: TokenType;
  text: string;
}

export const KEYWORDS: ReadonlySet<string> = new Set(
  (
    "true false nil let fn lambda end if elsif else for in while break continue return " +
    "try catch finally throw new use"
  ).split(" "),
);

const WORD = String.raw`[\p{L}\p{Nl}\p{Sc}\p{Pc}][\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]*`;
const STEP = String.raw`\.[\p{L}\p{Nl}\p{Sc}\p{Pc}\p{Nd}\p{Mn}\p{Mc}]+`;
const NAME = new RegExp(String.raw`${WORD}(?:${STEP})*|#${WORD}(?:${STEP}|\[\d+\])*`, "uy");
const NUMBER = /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?[MN]?/y;
const OPERATOR = /\*\*|>>>|<<|>>|<=|>=|==|!=|=~|&&|\|\||->|[-+*/%<>=!~&|^?:]/y;
const PUNCTUATION = /[()[\]{},;.]/y;
const COMMENT = /##[^\r\n]*/y;
const SPACE = /\s*/y;
const OPERATOR_ARGUMENT = /\/\s*[,)]/y;

export const PLAIN_WORD = new RegExp(`^${WORD}$`, "u");

/** Where `pattern` ends when it matches at `at`; otherwise 0. */
function matchEnd(pattern: RegExp, source: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(source) ? pattern.lastIndex : 0;
}

/** Just past the next `quote` that no backslash escapes; 0 when there is none. */
function closingEnd(source: string, from: number, quote: string): number {
  for (let at = from; at < source.length; at += source[at] === "\\" ? 2 : 1) {
    if (source[at] === quote) return at + 1;
  }
  return 0;
}

function endsValue(token: Token | undefined): boolean {
  if (!token || token.type === "operator") return false;
  if (token.type === "keyword") return /^(true|false|nil|end)$/.test(token.text);
  return token.type !== "punctuation" || token.text === ")" || token.text === "]";
}

/** A slash divides after a value, and is itself a value in `reduce(xs, /, 1)`. */
function opensPattern(source: string, at: number, previous: Token | undefined): boolean {
  if (endsValue(previous)) return false;
  const startsArgument = previous?.text === "," || previous?.text === "(";
  if (!startsArgument || !matchEnd(OPERATOR_ARGUMENT, source, at)) return true;
  // `split(s, /,/)` and `split(s, /,\s*/)` begin like that operator, but close without a space.
  return /^\/, ?[^\s/(),]*\/\s*[,)]/.test(source.slice(at, at + 80));
}

function scan(source: string, at: number, previous: Token | undefined): [TokenType, number] {
  const quoted = (type: TokenType, from: number, quote: string): [TokenType, number] => {
    const end = closingEnd(source, from, quote);
    return end ? [type, end] : ["invalid", source.length];
  };
  const first = source.charAt(at);
  if (first === "'" || first === '"') return quoted("string", at + 1, first);
  if (first === "/" && opensPattern(source, at, previous)) return quoted("pattern", at + 1, "/");
  if (source.startsWith("#`", at)) return quoted("name", at + 2, "`");
  let end: number;
  if ((end = matchEnd(NAME, source, at))) {
    const isKeyword = KEYWORDS.has(source.slice(at, end)) && previous?.text !== ".";
    return [isKeyword ? "keyword" : "name", end];
  }
  if ((end = matchEnd(NUMBER, source, at))) return ["number", end];
  if ((end = matchEnd(OPERATOR, source, at))) return ["operator", end];
  if ((end = matchEnd(PUNCTUATION, source, at))) return ["punctuation", end];
  if ((end = matchEnd(COMMENT, source, at))) return ["comment", end];
  return ["invalid", at + String.fromCodePoint(source.codePointAt(at) ?? 0).length];
}

/** Splits a source into tokens. It never throws: what it cannot read is an `invalid` token. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  let previous: Token | undefined;
  for (let start = matchEnd(SPACE, source, 0); start < source.length;) {
    const [type, end] = scan(source, start, previous);
    const token = { type, start, end, text: source.slice(start, end) };
    tokens.push(token);
    if (type !== "comment") previous = token;
    start = matchEnd(SPACE, source, end);
  }
  return tokens;
}
