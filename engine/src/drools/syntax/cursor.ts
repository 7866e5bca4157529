import { DrlError } from "../error";
import type { Token } from "./lexer";

/** Keeps the parser, the compiler and the compiled code, which all recurse, within the stack. */
const MAX_DEPTH = 300;

/** A position in a list of tokens that ends with `eof`. */
export class Cursor {
  position = 0;
  depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)] as Token;
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== "eof") this.position++;
    return token;
  }

  /** Whether a token is this word or symbol; a string with the same text is not. */
  is(text: string, ahead = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && (token.kind === "word" || token.kind === "symbol");
  }

  isAny(texts: readonly string[], ahead = 0): boolean {
    const { text } = this.peek(ahead);
    return texts.includes(text) && this.is(text, ahead);
  }

  isWord(ahead = 0): boolean {
    return this.peek(ahead).kind === "word";
  }

  take(text: string): boolean {
    const found = this.is(text);
    if (found) this.position++;
    return found;
  }

  expect(text: string): Token {
    if (!this.is(text)) throw this.unexpected(`"${text}"`);
    return this.next();
  }

  word(what: string): string {
    if (!this.isWord()) throw this.unexpected(what);
    return this.next().text;
  }

  /** Items with commas between them, up to and including the closing symbol. */
  list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    if (this.take(close)) return items;
    do items.push(item());
    while (this.take(","));
    this.expect(close);
    return items;
  }

  /** Goes one level deeper. Whoever calls it restores `depth`, as `nested` does. */
  descend(): void {
    if (++this.depth <= MAX_DEPTH) return;
    const reason = "This is nested too deeply, or too long. Split it into smaller parts.";
    throw new DrlError("limit", reason, this.peek());
  }

  nested<Result>(parse: () => Result): Result {
    const { depth } = this;
    this.descend();
    const result = parse();
    this.depth = depth;
    return result;
  }

  unexpected(wanted: string): DrlError {
    const token = this.peek();
    if (token.kind === "bad") return new DrlError("syntax", token.text, token);
    const found = token.kind === "eof" ? "the text ends" : `found "${token.text.slice(0, 40)}"`;
    return new DrlError("syntax", `Expected ${wanted}, but ${found}.`, token);
  }
}
