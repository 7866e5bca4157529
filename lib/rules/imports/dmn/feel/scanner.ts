import { FeelError } from "./feel-error";

const SPACE = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*/y;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/uy;
const NEXT_WORD = /[ \t]+[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*/uy;
const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_]/u;
const KEYWORDS = /^\s*(and|or|in|between|then|else|instance|return|satisfies)$/;

/** Reads FEEL piece by piece. It has no tokens of its own, as a name may hold spaces and signs. */
export class Scanner {
  at = 0;

  constructor(readonly source: string) {}

  /** The text that the pattern, which must be sticky, matches next. */
  match(pattern: RegExp): string | undefined {
    this.skipSpace();
    const found = this.look(pattern);
    this.at += found?.length ?? 0;
    return found;
  }

  /** Passes over this text, if it comes next and is not the start of a longer word. */
  take(text: string): boolean {
    this.skipSpace();
    const end = this.at + text.length;
    const joins = WORD_CHARACTER.test(text.at(-1)!) && WORD_CHARACTER.test(this.source.charAt(end));
    if (joins || !this.source.startsWith(text, this.at)) return false;
    this.at = end;
    return true;
  }

  sees(pattern: RegExp): boolean {
    this.skipSpace();
    return this.look(pattern) !== undefined;
  }

  expect(text: string): void {
    if (!this.take(text)) this.fail(`"${text}"`);
  }

  expectEnd(): void {
    if (!this.sees(/$/y)) this.fail("The end");
  }

  /** The longest of the known names, unless the words up to the next keyword make a longer one. */
  name(known: Iterable<string>): string | undefined {
    this.skipSpace();
    const start = this.at;
    let longest = this.words();
    for (const name of known) {
      this.at = start;
      if (name.length > longest.length && this.take(name)) longest = name;
    }
    this.at = start + longest.length;
    return longest || undefined;
  }

  fail(expected: string): never {
    const rest = this.source.slice(this.at, this.at + 20);
    throw new FeelError(`${expected} was expected ${rest ? `before ${rest}` : "at its end"}.`);
  }

  private words(): string {
    let words = "";
    for (let word = this.look(WORD); word && !KEYWORDS.test(word); word = this.look(NEXT_WORD)) {
      words += word;
      this.at += word.length;
    }
    return words;
  }

  private look(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.source)?.[0];
  }

  private skipSpace(): void {
    this.at += this.look(SPACE)?.length ?? 0;
  }
}
