import type { Value } from "../../expression/runtime/value";
import { order } from "../values/compare";
import { Duration } from "../values/duration";
import { Interval, kindOf } from "../values/kinds";
import { parseDate, parseDateTime, parseTemporal, parseTime } from "../values/temporal-text";
import type { Library } from "./library";
import { parseNumber } from "./numbers";

/** One end of a range. An open end lies just inside its value, and a missing one infinitely far. */
interface End {
  value: Value;
  nudge: number;
}

function endsOf(value: Value): [End, End] {
  const point = { value, nudge: 0 };
  if (!(value instanceof Interval)) return [point, point];
  const { start, end, hasStart, hasEnd, sign } = value;
  return [
    { value: start, nudge: sign && start === null ? -Infinity : Number(!hasStart) },
    { value: end, nudge: sign && end === null ? Infinity : -Number(!hasEnd) },
  ];
}

function orderOfEnds(a: End, b: End): number | null {
  const byNudge = a.nudge === b.nudge ? 0 : a.nudge - b.nudge;
  if (!Number.isFinite(a.nudge) || !Number.isFinite(b.nudge)) return byNudge;
  const byValue = order(a.value, b.value);
  return byValue === 0 ? byNudge : byValue;
}

/** How each end of the first lies to each end of the second. */
type Lie = Record<"starts" | "ends" | "startToEnd" | "endToStart", number>;

function relate(a: Value, b: Value, holds: (lie: Lie) => boolean): Value {
  const [[aStart, aEnd], [bStart, bEnd]] = [endsOf(a), endsOf(b)];
  const lie = {
    starts: orderOfEnds(aStart, bStart),
    ends: orderOfEnds(aEnd, bEnd),
    startToEnd: orderOfEnds(aStart, bEnd),
    endToStart: orderOfEnds(aEnd, bStart),
  };
  return Object.values(lie).includes(null) ? null : holds(lie as Lie);
}

const before = ({ endToStart }: Lie): boolean => endToStart < 0;
const meets = ({ endToStart }: Lie): boolean => endToStart === 0;
const overlaps = (lie: Lie): boolean => lie.endToStart >= 0 && lie.startToEnd <= 0;
const overlapsBefore = (lie: Lie): boolean => lie.starts < 0 && lie.ends <= 0 && overlaps(lie);
const finishes = (lie: Lie): boolean => lie.ends === 0 && lie.starts >= 0;
const starts = (lie: Lie): boolean => lie.starts === 0 && lie.ends <= 0;
const during = (lie: Lie): boolean => lie.starts >= 0 && lie.ends <= 0;
const coincides = (lie: Lie): boolean => lie.starts === 0 && lie.ends === 0;

const END = String.raw`\s*(-?[\d.]*\d|(?:@|[a-z ]+\()?"[^"\\]*"\)?)\s*`;
const RANGE = String.raw`^([[(\]])${END}\.\.${END}([[)\]])$`;
const LONGEST_RANGE = 1000;

function endIn(text: string): Value {
  const [maker = "", inner] = text.split('"');
  if (inner === undefined) return parseNumber(text);
  if (maker === "date(") return parseDate(inner);
  if (maker === "time(") return parseTime(inner);
  if (maker === "date and time(") return parseDateTime(inner);
  if (maker === "duration(") return Duration.parse(inner);
  return maker === "@" ? parseTemporal(inner) : maker ? null : inner;
}

function range(from: string): Value {
  const match = from.length > LONGEST_RANGE ? null : new RegExp(RANGE).exec(from.trim());
  const [, open, low = "", high = "", close] = match ?? [];
  const [start, end] = [endIn(low), endIn(high)];
  const isOrdered = kindOf(start) === kindOf(end) && (order(start, end) ?? 1) <= 0;
  return isOrdered ? new Interval(start, end, open === "[", close === "]") : null;
}

const RELATIONS: [name: string, converse: string | undefined, holds: (lie: Lie) => boolean][] = [
  ["before", "after", before],
  ["meets", "met by", meets],
  ["overlaps", undefined, overlaps],
  ["overlaps before", "overlaps after", overlapsBefore],
  ["finishes", "finished by", finishes],
  ["starts", "started by", starts],
  ["during", "includes", during],
  ["coincides", undefined, coincides],
];

/** The standard names a relation's parameters after what they are given. */
const PARAMETERS = ["point1, point2", "point, range", "range, point", "range1, range2"];

export function rangeFunctions(): Library {
  const library: Record<string, Library[string]> = { "range(from: string)": range };
  for (const [name, converse, holds] of RELATIONS) {
    for (const names of PARAMETERS) {
      const list = `(${names.replace(",", ": Any,")}: Any)`;
      library[name + list] = (a: Value, b: Value) => relate(a, b, holds);
      if (converse) library[converse + list] = (a: Value, b: Value) => relate(b, a, holds);
    }
  }
  return library;
}
