import type { Place } from "../error";
import { readCellNotes } from "./cell-notes";

export interface Token extends Place {
  kind: "word" | "number" | "string" | "symbol" | "bad" | "eof";
  /** A string's value, a bad token's complaint, and otherwise the text as written. */
  text: string;
  startsLine: boolean;
}

const SPACE = /[\s\u200b]+/y;
const WORD = /[\p{L}_$][\p{L}\p{N}\p{M}_$]*/uy;
const NUMBER =
  /0[xX][\da-fA-F]+[lL]?|(?:\d[\d_]*(?:\.\d+|\.(?![\p{L}_$]))?|\.\d+)(?:[eE][+-]?\d+)?[lLfFdDBI]?/uy;
const SYMBOL =
  /[=!<>+\-*/%]=|&&|\|\||\+\+|--|->|::|:=|!\.(?!\d)|\.\?|[(){}[\],;.:?@#=!<>+\-*/%&|^~]/y;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", b: "\b", f: "\f" };

type Scanned = [kind: Token["kind"], text: string, end: number];

/** Never throws: what cannot be read becomes a `bad` token, which the parser reports in its turn. */
export function tokenize(source: string, file?: string): Token[] {
  const lines = source.replace(/^\ufeff/, "").split(/\r\n?|\n/);
  const notes = readCellNotes(lines);
  const tokens: Token[] = [];
  let openComment: Place | undefined;

  lines.forEach((text, index) => {
    const { cell, template } = notes[index] ?? {};
    const line = index + 1;
    let previousEnd = -1;
    for (let at = 0; at < text.length;) {
      if (openComment) {
        const close = text.indexOf("*/", at);
        if (close < 0) return;
        openComment = undefined;
        at = close + 2;
      } else if (text.startsWith("/*", at)) {
        openComment = { file, line, column: at + 1, cell };
        at += 2;
      } else if (text.startsWith("//", at) || (text[at] === "#" && at !== previousEnd)) {
        return;
      } else if (matchAt(SPACE, text, at)) {
        at = SPACE.lastIndex;
      } else {
        const [kind, value, end] = scan(text, at);
        const startsLine = previousEnd < 0;
        tokens.push({ kind, text: value, file, line, column: at + 1, cell, template, startsLine });
        at = previousEnd = end;
      }
    }
  });

  if (openComment) {
    const text = "This comment is never closed. End it with */.";
    tokens.push({ ...openComment, startsLine: true, kind: "bad", text });
  }
  const last = tokens.at(-1) ?? { file, line: 1, column: 1 };
  tokens.push({ ...last, startsLine: true, kind: "eof", text: "" });
  return tokens;
}

function matchAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

const PLAIN = [
  ["word", WORD],
  ["number", NUMBER],
  ["symbol", SYMBOL],
] as const;

function scan(line: string, at: number): Scanned {
  const first = line.charAt(at);
  if (first === '"' || first === "'") return scanString(line, at, first);
  for (const [kind, pattern] of PLAIN) {
    if (matchAt(pattern, line, at)) {
      return [kind, line.slice(at, pattern.lastIndex), pattern.lastIndex];
    }
  }
  const complaint = /[“”‘’]/.test(first)
    ? `${first} is a typographic quotation mark. Type a straight one (") instead.`
    : `The character ${JSON.stringify(first)} has no meaning here. Remove it.`;
  return ["bad", complaint, at + 1];
}

function scanString(line: string, start: number, quote: string): Scanned {
  for (let at = start + 1; at < line.length; at += line[at] === "\\" ? 2 : 1) {
    if (line[at] === quote) return ["string", unescape(line.slice(start + 1, at)), at + 1];
  }
  return ["bad", `This text is never closed. End it with ${quote} on the same line.`, line.length];
}

/** An escape that Java lacks keeps its backslash, as people write `"\d+"` in patterns. */
function unescape(body: string): string {
  return body.replace(/\\(?:u([\da-fA-F]{4})|(.))/gs, (whole, code?: string, mark?: string) => {
    if (mark === undefined) return String.fromCharCode(parseInt(code ?? "", 16));
    return "\"'\\".includes(mark) ? mark : (ESCAPES[mark] ?? whole);
  });
}
