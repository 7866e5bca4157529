import { ExpressionError, placeIn } from "../../expression/error";
import { MAX_ARGUMENTS, MAX_NESTING, MAX_SOURCE_LENGTH } from "../../expression/limits";
import { KnownNames, nameIn, QUOTED_NAME, WORD, WORDS } from "./names";
import type { FeelNode, FeelShape } from "./tree";

const SPACE = /(?:\s+|\u200b|\/\/.*|\/\*[^]*?\*\/)+/y;
const TEXT = /"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'/y;
const BACKTICKS = new RegExp(QUOTED_NAME, "y");
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t" };

/** The names that a source can mention: those that stand alone, and those that follow a dot. */
export interface Vocabulary {
  names: KnownNames;
  members: KnownNames;
}

/** Reads a source piece by piece. There are no tokens ahead of time, as names depend on scope. */
export class Scanner implements Vocabulary {
  readonly names: KnownNames;
  readonly members: KnownNames;
  /** Inside a filter, an item's members stand alone too. */
  openFilters = 0;
  private at = 0;
  private depth = 0;

  constructor(
    readonly source: string,
    known?: Vocabulary,
  ) {
    this.names = new KnownNames(known?.names);
    this.members = new KnownNames(known?.members);
    if (source.length > MAX_SOURCE_LENGTH) this.fail("This is too long", "Split it up.");
  }

  /** Where the next piece begins. */
  get start(): number {
    SPACE.lastIndex = this.at;
    return SPACE.test(this.source) ? SPACE.lastIndex : this.at;
  }

  get isDone(): boolean {
    return this.start === this.source.length;
  }

  /** The pattern must be sticky. */
  peek(wanted: RegExp | string): string | undefined {
    const { start, source } = this;
    if (typeof wanted === "string") return source.startsWith(wanted, start) ? wanted : undefined;
    wanted.lastIndex = start;
    return wanted.exec(source)?.[0];
  }

  take(wanted: RegExp | string): string | undefined {
    const found = this.peek(wanted);
    if (found !== undefined) this.at = this.start + found.length;
    return found;
  }

  takeWord(word: string): boolean {
    return this.peek(WORD) === word && this.take(word) !== undefined;
  }

  expect(piece: string): void {
    const isThere = /^\w/.test(piece) ? this.takeWord(piece) : this.take(piece);
    if (!isThere) this.failExpecting(`“${piece}”`);
  }

  /** One or more, with the separator between them. */
  separated<T>(separator: string, read: () => T): T[] {
    const items = [read()];
    while (this.take(separator)) this.checkCount(items.push(read()));
    return items;
  }

  /** Any number, up to and with the closing sign. */
  listed<T>(close: string, read: () => T): T[] {
    const items = this.peek(close) ? [] : this.separated(",", read);
    this.expect(close);
    return items;
  }

  checkCount(count: number): void {
    if (count > MAX_ARGUMENTS) this.fail(`This has over ${MAX_ARGUMENTS} parts`, "Split it up.");
  }

  text(): string | undefined {
    return this.take(TEXT)
      ?.slice(1, -1)
      .replace(
        /\\(u[\da-fA-F]{4}|U(?:0[\da-fA-F]|10)[\da-fA-F]{4}|["'\\nrt])/g,
        (_, code: string) =>
          code.length > 1
            ? String.fromCodePoint(parseInt(code.slice(1), 16))
            : (ESCAPES[code] ?? code),
      );
  }

  /** A name that is in scope, if no longer run of words begins here. */
  knownName(isMember = false): string | undefined {
    const quoted = this.take(BACKTICKS);
    if (quoted) return nameIn(quoted);
    const { start, source } = this;
    const name = isMember ? undefined : this.names.at(source, start);
    const member = isMember || this.openFilters > 0 ? this.members.at(source, start) : undefined;
    const best = (member?.end ?? 0) > (name?.end ?? 0) ? member : name;
    if (!best || best.end < start + (this.peek(WORDS)?.length ?? 0)) return undefined;
    this.at = best.end;
    return best.name;
  }

  name(isMember = false): string {
    return this.knownName(isMember) ?? nameIn(this.take(WORDS) ?? this.failExpecting("A name"));
  }

  /** A name where it gets its meaning, which puts it in scope for the rest of the source. */
  newName(pattern: RegExp): string {
    const name = nameIn(this.take(pattern) ?? this.failExpecting("A name"));
    this.names.add(name);
    return name;
  }

  /** A node from `start` to what was read last. */
  node(start: number, shape: FeelShape): FeelNode {
    return { ...shape, start, end: this.at };
  }

  /** Whatever `read` adds with `deeper` is taken back afterwards. */
  nested<T>(read: () => T): T {
    const { depth } = this;
    const result = read();
    this.depth = depth;
    return result;
  }

  deeper(by = 1): void {
    if ((this.depth += by) > MAX_NESTING) this.fail("This is nested too deep", "Split it up.");
  }

  failExpecting(what: string): never {
    const found = this.peek(WORD) ?? this.source.charAt(this.start);
    this.fail(`${what} was expected ${found ? `before “${found}”` : "at the end"}`);
  }

  fail(reason: string, hint?: string): never {
    const { start, source } = this;
    const place = placeIn(source, start, Math.min(start + 1, source.length));
    throw new ExpressionError("syntax", reason, place, { hint });
  }
}
