import type { Span } from "@engine/expression/syntax/tree";
import { formulaFunction } from "@engine/formula/functions/catalogue";
import { keysOf, tokenAt, type Token } from "@engine/formula/syntax/lexer";
import { factText, quotedText } from "@engine/formula/syntax/print";
import { labelAt, labelIndex, levelled, type LabelIndex, type NamedFact } from "./labels";

/** The bracket that a piece stands in. `name` is the function's, `(` or `{`. */
export interface Within {
  name: string;
  /** Which of its arguments, from 0. */
  argument: number;
  /** What its LET or LAMBDA has named so far, in lower case. */
  names: string[];
  outer?: Within;
}

/** A part of what someone typed. */
export interface Piece extends Span {
  kind: Token["type"] | "fact" | "function" | "variable" | "boolean";
  /** What is stored for it. */
  stored: string;
  /** The listed facts that it may mean. More than one is for the writer to settle. */
  facts?: NamedFact[];
  /** The bracket that is open after it. */
  within?: Within;
}

const CLOSERS: Record<string, RegExp> = {
  "“": /[”“"]/,
  "”": /[”"]/,
  "„": /[“”"]/,
  "«": /»/,
  "‘": /[’']/,
  "'": /[’']/,
};
const SIGNS: Record<string, string> = {
  "≥": ">=",
  "≤": "<=",
  "≠": "<>",
  "×": "*",
  "÷": "/",
  "−": "-",
  "–": "-",
};

function isNamed(name: string, within: Within | undefined): boolean {
  return !!within && (within.names.includes(name.toLowerCase()) || isNamed(name, within.outer));
}

/** Word processors curl their quotes. */
function curledText(typed: string, { text, start, end }: Token): Piece | undefined {
  const length = CLOSERS[text] ? typed.slice(end).search(CLOSERS[text]) : -1;
  if (length < 0) return undefined;
  return {
    kind: "text",
    stored: quotedText(typed.slice(end, end + length)),
    start,
    end: end + length + 1,
  };
}

function factPiece(span: Span, facts: NamedFact[], written: string, rest: string[] = []): Piece {
  const [fact, other] = facts;
  // A label that two facts share is stored as a question, which no check lets through.
  const stored = fact && !other ? factText([...fact.path.split("."), ...rest]) : `${written}?`;
  return { kind: "fact", stored, facts: rest.length > 0 && !other ? [] : facts, ...span };
}

/** A name that is no bare label: a path in any letter case, or a label in brackets. */
function pathPiece({ text, start, end }: Token, index: LabelIndex): Piece {
  const [root = "", ...rest] = keysOf(text);
  const labelled = text.startsWith("[")
    ? index.byLabel.get(levelled(root.replace(/^@/, "")))
    : undefined;
  if (labelled) return factPiece({ start, end }, labelled, root, rest);
  const path = [root, ...rest].join(".");
  const fact = index.byPath.get(path) ?? index.byLowerPath.get(path.toLowerCase());
  if (fact) return factPiece({ start, end }, [fact], text);
  return { kind: "fact", stored: text, facts: [], start, end };
}

/** What a name is if no longer label starts with it. Undefined leaves it to labels and paths. */
function reservedPiece(typed: string, token: Token, within: Within | undefined): Piece | undefined {
  const { text, start, end } = token;
  const next = tokenAt(typed, end).text;
  if (next === "(") {
    const name = text.toUpperCase();
    const isKnown = formulaFunction(name) !== undefined || name === "LET" || name === "LAMBDA";
    return { kind: "function", stored: isKnown ? name : text, start, end };
  }
  const namesHere =
    within?.name === "LAMBDA" || (within?.name === "LET" && within.argument % 2 === 0);
  if (namesHere && /^[,;]$/.test(next) && /[(,;]\s*$/.test(typed.slice(0, start))) {
    within.names.push(text.toLowerCase());
  }
  if (isNamed(keysOf(text)[0] ?? "", within)) return { kind: "variable", stored: text, start, end };
  return /^(true|false)$/i.test(text)
    ? { kind: "boolean", stored: text.toUpperCase(), start, end }
    : undefined;
}

function pieceAt(
  typed: string,
  token: Token,
  index: LabelIndex,
  within: Within | undefined,
): Piece {
  const { type, text, start, end } = token;
  const label = type === "name" || type === "number" ? labelAt(typed, start, index) : undefined;
  if (label && label.end > end) {
    const fields = typed[label.end] === "." ? tokenAt(typed, label.end) : undefined;
    const rest = fields?.type === "fields" ? fields : undefined;
    const written = typed.slice(start, label.end);
    return factPiece(
      { start, end: rest?.end ?? label.end },
      label.facts,
      written,
      keysOf(rest?.text ?? ""),
    );
  }
  if (type === "name") {
    const reserved = reservedPiece(typed, token, within);
    if (reserved) return reserved;
    const isLabel = label?.end === end && !index.byPath.has(text);
    return isLabel ? factPiece({ start, end }, label.facts, text) : pathPiece(token, index);
  }
  if (SIGNS[text] && type === "stray") return { kind: "sign", stored: SIGNS[text], start, end };
  return curledText(typed, token) ?? { kind: type, stored: text, start, end };
}

function after(
  { kind, stored }: Piece,
  before: Piece | undefined,
  within?: Within,
): Within | undefined {
  if (kind !== "sign") return within;
  if (stored === ")" || stored === "}") return within?.outer;
  if (stored === "," || stored === ";")
    return within && { ...within, argument: within.argument + 1 };
  if (stored !== "(" && stored !== "{") return within;
  const name = before?.kind === "function" ? before.stored : stored;
  return { name, argument: 0, names: [], outer: within };
}

/** Takes any text apart, however unfinished. Facts are found by their labels and by their paths. */
export function piecesOf(typed: string, facts: readonly NamedFact[], byLabel = true): Piece[] {
  const index = byLabel
    ? labelIndex(facts)
    : { ...labelIndex(facts), byLabel: new Map(), longest: 0 };
  const pieces: Piece[] = [];
  for (let token = tokenAt(typed, 0); token.type !== "end";) {
    const before = pieces.at(-1);
    const piece = pieceAt(typed, token, index, before?.within);
    pieces.push({ ...piece, within: after(piece, before, before?.within) });
    token = tokenAt(typed, piece.end);
  }
  return pieces;
}

/** Whether a LET or LAMBDA around the piece has given the name of its fact to something else. */
export function isHidden({ kind, stored, within }: Piece): boolean {
  return kind === "fact" && isNamed(keysOf(stored)[0] ?? "", within);
}
