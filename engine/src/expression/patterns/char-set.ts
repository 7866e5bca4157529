export type Interval = readonly [number, number];

/** The characters that one position can match. */
export interface CharSet {
  intervals: Interval[];
  /** Unicode classes, written as `\p{L}` or `\P{Script=Han}`. */
  properties: string[];
}

const LAST = 0x10ffff;
const WIDEST_FOLDED_RANGE = 2000;

/** From pairs of first and last characters: `"azAZ"`. */
export function charSet(bounds: string, ...properties: string[]): CharSet {
  const points = Array.from(bounds, (character) => character.codePointAt(0) ?? 0);
  const intervals = points.flatMap((low, at): Interval[] =>
    at % 2 ? [] : [[low, points[at + 1] ?? low]],
  );
  return { intervals, properties };
}

export function between(low: number, high = low): CharSet {
  return { intervals: [[low, high]], properties: [] };
}

export function union(sets: CharSet[]): CharSet {
  const intervals: Interval[] = [];
  for (const [low, high] of sets.flatMap((set) => set.intervals).sort((a, b) => a[0] - b[0])) {
    const last = intervals.at(-1);
    if (last && low <= last[1] + 1)
      intervals[intervals.length - 1] = [last[0], Math.max(last[1], high)];
    else intervals.push([low, high]);
  }
  return { intervals, properties: [...new Set(sets.flatMap((set) => set.properties))] };
}

/** Undefined where the answer would need Unicode's tables. */
export function complement(set: CharSet): CharSet | undefined {
  const [property, ...others] = set.properties;
  if (property) {
    if (others.length || set.intervals.length) return undefined;
    return charSet("", (property[1] === "p" ? "\\P" : "\\p") + property.slice(2));
  }
  const intervals: Interval[] = [];
  let next = 0;
  for (const [low, high] of union([set]).intervals) {
    if (low > next) intervals.push([next, low - 1]);
    next = high + 1;
  }
  if (next <= LAST) intervals.push([next, LAST]);
  return { intervals, properties: [] };
}

/** Kelvin, Ångström, ohm and long s fold to a letter that does not fold back to them. */
const SIGNS = new Map([
  ["k", 0x212a],
  ["å", 0x212b],
  ["ω", 0x2126],
  ["s", 0x17f],
]);

/** Adds each letter's other case: of ASCII letters only, unless `isUnicode`. */
export function foldCase(set: CharSet, isUnicode: boolean): CharSet {
  const sets = [set];
  for (const [low, high] of set.intervals) {
    const end = Math.min(high, isUnicode ? low + WIDEST_FOLDED_RANGE : 127);
    for (let point = low; point <= end; point++) {
      const letter = String.fromCodePoint(point);
      const sign = isUnicode ? SIGNS.get(letter.toLowerCase()) : undefined;
      if (sign) sets.push(between(sign));
      for (const other of [letter.toLowerCase(), letter.toUpperCase()]) {
        if (other !== letter && other.length === 1) sets.push(between(other.charCodeAt(0)));
      }
    }
  }
  return union(sets);
}

export const ANYTHING = between(0, LAST);
export const LINE_ENDS = charSet("\n\n\r\r\x85\x85\u2028\u2029");

/** Java's `\d`, `\w` and `\s` are ASCII. The capital letter is the complement. */
export const SHORTHANDS = new Map([
  ["d", charSet("09")],
  ["w", charSet("azAZ09__")],
  ["s", charSet("\t\r  ")],
  [
    "h",
    charSet(
      "\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000",
    ),
  ],
  ["v", charSet("\n\r\x85\x85\u2028\u2029")],
]);

const NAMED = new Map([
  ...Object.entries({
    Lower: "az",
    Upper: "AZ",
    Alpha: "azAZ",
    Digit: "09",
    Alnum: "azAZ09",
    XDigit: "09afAF",
    Punct: "!/:@[`{~",
    Graph: "!~",
    Print: " ~",
    Blank: "\t\t  ",
    Space: "\t\r  ",
    Cntrl: "\0\x1f\x7f\x7f",
    ASCII: "\0\x7f",
  }).map(([name, bounds]) => [name, charSet(bounds)] as const),
  ...Object.entries({
    IsAlphabetic: "L",
    IsLetter: "L",
    IsDigit: "Nd",
    IsPunctuation: "P",
    IsLowercase: "Ll",
    IsUppercase: "Lu",
    javaLowerCase: "Ll",
    javaUpperCase: "Lu",
  }).map(([name, category]) => [name, charSet("", `\\p{${category}}`)] as const),
]);

/** What Java means by `\p{name}`. */
export function namedSet(name: string): CharSet | undefined {
  const category = /^(?:Is|gc=)?([LMNPSZC][a-z]?)$/.exec(name)?.[1];
  const script = /^(?:Is|sc=|script=)([A-Za-z_]+)$/.exec(name)?.[1];
  const property = category ?? (script && `Script=${script}`);
  return NAMED.get(name) ?? (property ? charSet("", `\\p{${property}}`) : undefined);
}
