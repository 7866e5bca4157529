import { MAX_PATTERN_LENGTH, MAX_PATTERN_SIZE } from "../limits";
import { failLimit } from "../runtime/failure";
import { Backtracking } from "./backtracking";
import { ANYTHING, between, complement, LINE_ENDS, type CharSet } from "./char-set";
import { PatternReader, refusePattern } from "./reader";

export interface Translation {
  source: string;
  /** The number of each named group. */
  names: Map<string, number>;
  /** About how much work one character of the subject can take. */
  size: number;
  /** It has look-around or a back-reference. */
  needsBacktracking: boolean;
  /** It has no choice and no open repeat, so even a backtracking engine never goes back. */
  isFixed: boolean;
  /** The longest text that a backtracking engine is sure to match as a whole in linear time. */
  longestNative: number;
}

export const BACKTRACKS = "needs look-around or a back-reference, which cannot run in linear time";

const MAX_GROUP_NESTING = 100;
export const LINE_START = "(?<![^\n])";
export const LINE_END = "(?![^\n])";

/** Rewrites Java's syntax for JavaScript, spelling out what the two read differently. */
class Translator {
  readonly result: Translation = {
    source: "",
    names: new Map(),
    size: 0,
    needsBacktracking: false,
    isFixed: true,
    longestNative: -1,
  };
  private groups = 0;
  /** What the latest atom matches: one character, a group with its ways, or anything else. */
  latest: CharSet | Backtracking | undefined;

  constructor(private readonly reader: PatternReader) {}

  /** Everything up to a closing bracket or the end. */
  sequence(depth: number): string {
    const { reader, result } = this;
    if (depth > MAX_GROUP_NESTING) refusePattern("nests groups too deep");
    let text = "";
    const alternatives = [new Backtracking()];
    for (;;) {
      if (reader.flags.includes("x")) reader.take(/^(?:\s|#.*)+/);
      if (reader.isDone && depth) refusePattern("has a ( that is never closed");
      if (reader.isDone) break;
      if (reader.take(/^\)/)) {
        if (depth) break;
        refusePattern("has a ) that closes nothing");
      }
      const flags = reader.take(/^\(\?([idmsux]*)(?:-([idmsux]+))?\)/);
      if (flags) this.setFlags(flags);
      else if (reader.take(/^\|/)) {
        [text, result.isFixed] = [`${text}|`, false];
        alternatives.unshift(new Backtracking());
      } else text += this.repeated(depth, alternatives[0] as Backtracking);
    }
    this.latest = alternatives.reduce((all, other) => all.or(other));
    return text;
  }

  private setFlags([, on = "", off = ""]: RegExpExecArray): void {
    const letters = [...new Set(this.reader.flags + on)];
    this.reader.flags = letters.filter((letter) => !off.includes(letter)).join("");
  }

  private repeated(depth: number, ways: Backtracking): string {
    const { reader, result } = this;
    const before = result.size++;
    this.latest = undefined;
    const atom = this.atom(depth);
    if (reader.flags.includes("x")) reader.take(/^\s+/);
    const repeat = reader.take(/^(?:[*+?]|\{(\d+)(,(\d*))?\})([?+]?)/);
    ways.add(this.latest, ...boundsOf(repeat));
    if (!repeat) return atom;
    const [text, fewest, comma, most, manner] = repeat;
    if (manner === "+")
      refusePattern("has a possessive repeat", "Remove the last + of the repeat.");
    if (!fewest || comma) result.isFixed = false;
    result.size = before + (result.size - before) * Math.max(1, Number(most || fewest || 1));
    return `(?:${atom})${text}`;
  }

  private atom(depth: number): string {
    const { reader } = this;
    const isMultiline = reader.flags.includes("m");
    if (reader.take(/^\(/)) return this.group(depth);
    if (reader.take(/^\[\^/)) return this.set(reader.classBody(), true);
    if (reader.take(/^\[/)) return this.set(reader.classBody());
    if (reader.take(/^\./))
      return reader.flags.includes("s") ? this.set(ANYTHING) : this.set(LINE_ENDS, true);
    if (reader.take(/^\^/)) return isMultiline ? LINE_START : "^";
    if (reader.take(/^\$/)) return isMultiline ? LINE_END : "$";
    if (reader.take(/^\\A/)) return "^";
    if (reader.take(/^\\[zZ]/)) return "$";
    if (reader.take(/^[*+?{]/))
      refusePattern("repeats nothing", "For the sign itself, put \\ before it.");
    return this.special() ?? this.character();
  }

  private special(): string | undefined {
    const [escape] = this.reader.take(/^\\(?:[bBR1-9]|k<\w+>)/) ?? [];
    if (!escape || /^\\b/i.test(escape)) return escape;
    this.result.isFixed = false;
    if (escape === "\\R") {
      const lineBreak = `(?:[\\r][\\n]|[\\v\\f]|${this.set(LINE_ENDS)})`;
      this.latest = new Backtracking().or(new Backtracking());
      return lineBreak;
    }
    this.result.needsBacktracking = true;
    return `(?:\\${this.result.names.get(escape.slice(3, -1)) ?? escape.slice(1)})`;
  }

  private character(): string {
    const found = this.reader.character();
    return this.set(typeof found === "number" ? this.reader.folded(between(found)) : found);
  }

  private group(depth: number): string {
    const { reader, result } = this;
    const { flags } = reader;
    const look = reader.take(/^\?<?[=!]/);
    const plain = look ? undefined : reader.take(/^\?([idmsux]*)(?:-([idmsux]+))?:/);
    if (look) result.needsBacktracking = true;
    else if (plain) this.setFlags(plain);
    else {
      const name = reader.take(/^\?<([A-Za-z][A-Za-z\d]*)>/)?.[1];
      if (!name && reader.take(/^\?/)) refusePattern("has a kind of group that is not supported");
      this.groups++;
      if (name) result.names.set(name, this.groups);
    }
    const body = this.sequence(depth + 1);
    reader.flags = flags;
    return `(${look?.[0] ?? (plain ? "?:" : "")}${body})`;
  }

  private set({ intervals, properties }: CharSet, isNegated = false): string {
    if (!intervals.length && !properties.length) return this.set(ANYTHING, !isNegated);
    const set = { intervals, properties };
    this.latest = isNegated ? complement(set) : set;
    const point = (code: number): string => `\\u{${code.toString(16)}}`;
    const ranges = intervals.map(([low, high]) =>
      low === high ? point(low) : `${point(low)}-${point(high)}`,
    );
    // A Unicode class has hundreds of ranges to set up.
    this.result.size += properties.length * 10;
    return `[${isNegated ? "^" : ""}${ranges.join("")}${properties.join("")}]`;
  }
}

function boundsOf(repeat: RegExpExecArray | null | undefined): [fewest: number, most: number] {
  if (!repeat) return [1, 1];
  const [text, fewest, comma, most] = repeat;
  if (fewest) return [Number(fewest), comma ? Number(most || Infinity) : Number(fewest)];
  return [text.startsWith("+") ? 1 : 0, text.startsWith("?") ? 1 : Infinity];
}

export function translate(source: string): Translation {
  const hint = "Split it into several patterns.";
  if (source.length > MAX_PATTERN_LENGTH)
    failLimit(`This pattern is over ${MAX_PATTERN_LENGTH} characters long`, hint);
  const translator = new Translator(new PatternReader(source));
  const { result } = translator;
  result.source = translator.sequence(0);
  if (translator.latest instanceof Backtracking && !result.needsBacktracking)
    result.longestNative = translator.latest.longestText();
  if (result.size > MAX_PATTERN_SIZE) failLimit("This pattern repeats too much", hint);
  return result;
}
