import { checkClock, run, spend } from "../runtime/run";
import { Opaque } from "../runtime/value";
import { LinearPattern, type Match } from "./linear";
import { refusePattern, wholeText } from "./reader";
import { BACKTRACKS, translate, type Translation } from "./translate";

export type { Match };

interface Matcher {
  whole(text: string): Match["groups"] | undefined;
  test(text: string): boolean;
  all(text: string): Iterable<Match>;
}

const MATCH_WORK_PER_STEP = 32;
const COMPILE_STEPS_PER_SIZE = 20;
const MAX_CACHED = 64;
const cache = new Map<string, Pattern>();

function linearMatcher(shape: Translation): Matcher {
  const linear = new LinearPattern(shape);
  return {
    test: (text) => linear.test(text),
    whole: (text) => linear.whole(text),
    *all(text) {
      for (const match of linear.all(text)) {
        // Each search is linear, but may read to the end however early its match is.
        checkClock();
        yield match;
      }
    },
  };
}

function nativeMatcher(source: string): Matcher {
  const anchored = wholeText(source);
  const anywhere = new RegExp(source, "gu");
  const groupsOf = (match: RegExpExecArray): Match["groups"] =>
    Array.from(match, (group) => group ?? null);
  return {
    test: (text) => anchored.test(text),
    whole(text) {
      const match = anchored.exec(text);
      return match ? groupsOf(match) : undefined;
    },
    *all(text) {
      for (const match of text.matchAll(anywhere)) {
        yield { start: match.index, end: match.index + match[0].length, groups: groupsOf(match) };
      }
    },
  };
}

/** A regular expression in Java's syntax. Unless the host opts out, it runs in linear time. */
export class Pattern extends Opaque {
  readonly typeName = "pattern";
  readonly names: ReadonlyMap<string, number>;
  /** About how much work one character of the subject can take. */
  readonly size: number;
  private readonly matcher: Matcher;

  private constructor(
    readonly source: string,
    private readonly shape: Translation,
  ) {
    super();
    this.names = shape.names;
    this.size = shape.size;
    const isNative = shape.isFixed || shape.needsBacktracking;
    this.matcher = isNative ? nativeMatcher(shape.source) : linearMatcher(shape);
  }

  /** To search, a pattern of fixed width may look around: `\d(?=\d{4})` cannot backtrack. */
  static compile(source: string, use: "match" | "search"): Pattern {
    const known = cache.get(source);
    const shape = known?.shape ?? translate(source);
    const isAllowed = run.options.patterns === "native" || (use === "search" && shape.isFixed);
    if (shape.needsBacktracking && !isAllowed) {
      const hint = 'Join several patterns with &&, or ask a developer to set patterns: "native".';
      refusePattern(BACKTRACKS, hint);
    }
    if (known) return known;
    spend(shape.size * COMPILE_STEPS_PER_SIZE);
    if (cache.size >= MAX_CACHED) cache.clear();
    const pattern = new Pattern(source, shape);
    cache.set(source, pattern);
    return pattern;
  }

  /** Undefined unless the whole text matches. */
  matchWhole(text: string, wantsGroups: boolean): Match["groups"] | undefined {
    this.spendOn(text);
    if (wantsGroups) return this.matcher.whole(text);
    return this.test(text) ? [] : undefined;
  }

  /** Whether the whole text matches. The caller pays for it. */
  test(text: string): boolean {
    return this.matcher.test(text);
  }

  *matches(text: string): Generator<Match> {
    this.spendOn(text);
    for (const match of this.matcher.all(text)) {
      spend(match.groups.length);
      yield match;
    }
  }

  override toString(): string {
    return this.source;
  }

  private spendOn(text: string): void {
    spend(1 + (text.length * this.size) / MATCH_WORK_PER_STEP);
  }
}
