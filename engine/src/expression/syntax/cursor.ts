import { ExpressionError, placeIn } from "../error";
import { MAX_NESTING, MAX_TOKENS } from "../limits";
import type { ExpressionOptions, Feature } from "../options";
import { hintFor } from "./hints";
import { tokenize, type Token } from "./lexer";
import type { Span } from "./tree";

/** The inside of a `#{…}`: its text, and where each of its characters stands in the source. */
export interface Excerpt {
  text: string;
  offsetOf: (at: number) => number;
}

const UNCLOSED = new Map([
  ["'", "text"],
  ['"', "text"],
  ["/", "pattern"],
  ["#", "name"],
]);

/** The parser's place among the tokens, and its way of failing. */
export class Cursor {
  /** What a `break` here would end: its loop, or a value inside that loop. */
  breaks: "loop" | "value" | undefined;
  /** The classes that `use` has named; `*` for a whole package. */
  readonly classes = new Set<string>();
  private readonly tokens: Token[];
  private readonly last: Token;
  private at = 0;

  constructor(
    readonly source: string,
    readonly features: ExpressionOptions["features"],
    private readonly excerpt: Excerpt = { text: source, offsetOf: (at) => at },
    private depth = 0,
    /** Counted over the whole source. */
    readonly totals = { tokens: 0, malformed: 0 },
  ) {
    const { text } = excerpt;
    this.tokens = tokenize(text).filter(({ type }) => type !== "comment");
    const end = this.tokens.at(-1)?.end ?? 0;
    this.last = { type: "punctuation", text: "", start: end, end };
  }

  /** A cursor over the inside of a `#{…}` in this one's text. */
  within({ text, offsetOf }: Excerpt): Cursor {
    const excerpt = { text, offsetOf: (at: number) => this.excerpt.offsetOf(offsetOf(at)) };
    return new Cursor(this.source, this.features, excerpt, this.depth + 1, this.totals);
  }

  /** The next token; past the end, one with empty text. */
  get token(): Token {
    return this.peek(0);
  }

  get previous(): Token | undefined {
    return this.tokens[this.at - 1];
  }

  peek(ahead: number): Token {
    return this.tokens[this.at + ahead] ?? this.last;
  }

  next(): Token {
    if (++this.totals.tokens > MAX_TOKENS)
      this.refuse(`This has over ${MAX_TOKENS} words and signs`);
    return this.tokens[this.at++] ?? this.last;
  }

  is(text: string): boolean {
    return this.token.text === text;
  }

  accept(text: string): boolean {
    if (!this.is(text)) return false;
    this.next();
    return true;
  }

  expect(text: string, hint = `Add “${text}”.`): void {
    if (!this.accept(text)) this.unexpected(`“${text}”`, hint);
  }

  /** From a token to the last one taken, in offsets of the whole source. */
  spanFrom(first: Span): Span {
    return this.spanOf({ start: first.start, end: this.previous?.end ?? first.end });
  }

  spanOf({ start, end }: Span): Span {
    return { start: this.excerpt.offsetOf(start), end: this.excerpt.offsetOf(end) };
  }

  /** Guards the parser's own stack. */
  nested<T>(read: () => T, levels = 1): T {
    if ((this.depth += levels) > MAX_NESTING)
      this.refuse(`This is nested over ${MAX_NESTING} deep`);
    const result = read();
    this.depth -= levels;
    return result;
  }

  require(feature: Feature, token: Span = this.token): void {
    if (this.features?.[feature] !== false) return;
    this.fail(`The feature ${feature} is switched off`, token, "Write this without it.");
  }

  unexpected(wanted: string, fallback?: string): never {
    const { token } = this;
    const hint = hintFor(this.excerpt.text, token, this.previous);
    const unclosed =
      token.type === "invalid" && token.text !== "#" && UNCLOSED.get(token.text.charAt(0));
    if (unclosed) {
      this.fail(`This ${unclosed} is never closed`, token, hint ?? "End it as it begins.");
    }
    const found = token.text ? `“${token.text.slice(0, 30)}”` : "the end";
    this.fail(`Expected ${wanted} but found ${found}`, token, hint ?? fallback);
  }

  private refuse(reason: string): never {
    const place = placeIn(this.source, this.spanOf(this.token).start);
    throw new ExpressionError("limit", reason, place, { hint: "Split it into smaller parts." });
  }

  fail(reason: string, at: Span, hint?: string): never {
    const { start, end } = this.spanOf(at);
    throw new ExpressionError("syntax", reason, placeIn(this.source, start, end), { hint });
  }
}
