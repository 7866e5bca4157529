import { isOrdering, type InputCell, type OrderedLiteral, type Term } from "../cells/input-cell";
import { DAY, readDate, readNumber, readTime, type Literal } from "../cells/literal";
import { caseless, plainText } from "../cells/plain-text";
import { complement, unionOf, type Interval, type SlotSet } from "./slots";

export const MISSING = 0;
export const FALSE = 1;
export const TRUE = 2;
/** Any value that no cell names. */
export const OTHER = 3;
/** A value that the column's comparisons cannot be applied to. It is no slot. */
export const UNFIT = -1;

const LANE_TYPES = ["number", "date", "time", "text"] as const;

/** The values of one type. Each point has a slot, and so has each stretch before, between or after. */
export interface Lane {
  type: OrderedLiteral["type"];
  points: (number | string)[];
  /** True when a cell compares by size, so that the stretches differ from each other. */
  ordered: boolean;
  from: number;
  until: number;
}

/**
 * Numbers all values of one input so that values which no cell tells apart share a slot.
 * Cells become sets of slots, and the index and the checks work on whole numbers alone.
 */
export class Axis {
  readonly lanes: Record<Lane["type"], Lane>;
  readonly size: number;
  /** The slots that some cell names outright, apart from aliases. */
  readonly named = new Set<number>();
  /** In a dialect, which converts nothing: the type of all that the cells name, if they agree. */
  readonly onlyType: Literal["type"] | "mixed" | undefined;
  private readonly texts = new Map<string, number>();
  private readonly isStrict: boolean;

  constructor(
    cells: readonly InputCell[],
    readonly ignoresCase = false,
    isExact = false,
  ) {
    const terms = cells.flatMap((cell) => cell.terms);
    this.onlyType = isExact ? typeOfTerms(terms) : undefined;
    let next = OTHER + 1;
    const lane = (type: Lane["type"]): Lane => {
      const points = pointsOf(terms, type, (literal) => this.pointOf(literal));
      const ordered = terms.some((term) => term.kind === "range" && term.type === type);
      const from = next;
      if (points.length > 0) next += 2 * points.length + 1;
      return { type, points, ordered, from, until: next };
    };
    this.lanes = {
      number: lane("number"),
      date: lane("date"),
      time: lane("time"),
      text: lane("text"),
    };
    this.size = next;
    this.isStrict = LANE_TYPES.some((type) => this.lanes[type].ordered);
    const { points, from } = this.lanes.text;
    points.forEach((text, at) => this.texts.set(String(text), from + 2 * at + 1));
    for (const [text, slot] of isExact ? [] : [...this.texts]) {
      if (!this.texts.has(plainText(text))) this.texts.set(plainText(text), slot);
    }
    for (const term of terms) {
      if (term.kind === "equals" && !term.alias) this.named.add(this.span(term.literal)[0]);
    }
  }

  slotOf(value: unknown): number {
    if (this.onlyType) return this.exactSlotOf(value);
    if (typeof value === "string") return this.texts.get(value) ?? this.slotOfText(value);
    if (typeof value === "number") return this.slotOfNumber(value);
    if (value == null) return MISSING;
    if (typeof value === "boolean") return this.slotOfBoolean(value);
    if (typeof value === "bigint")
      return this.texts.get(String(value)) ?? this.slotOf(Number(value));
    if (value instanceof Date) return this.slotIn(this.lanes.date, value.getTime());
    return this.stranger();
  }

  /** The slots that a cell's plain terms match, before any `not`. */
  listedBy(cell: InputCell): SlotSet {
    return unionOf(cell.terms.map((term) => this.intervalOf(term)));
  }

  /** The slots that a cell without expressions matches. */
  matchedBy(cell: InputCell): SlotSet {
    if (!cell.negated) return this.listedBy(cell);
    const refused = cell.terms.map((term) => this.intervalOf(term));
    if (isOrdering(cell)) refused.push([MISSING, MISSING + 1]);
    return complement(unionOf(refused), this.size);
  }

  laneAt(slot: number): Lane | undefined {
    return Object.values(this.lanes).find(({ from, until }) => slot >= from && slot < until);
  }

  private exactSlotOf(value: unknown): number {
    const { onlyType } = this;
    if (typeof value === "string" && onlyType === "text") return this.texts.get(value) ?? OTHER;
    if (typeof value === "boolean" && onlyType === "boolean") return value ? TRUE : FALSE;
    const isNumber = onlyType === "number" && Number.isFinite(value);
    return isNumber ? this.slotIn(this.lanes.number, value as number) : UNFIT;
  }

  private slotOfNumber(value: number): number {
    const { number, date } = this.lanes;
    // A cell holds a whole number beyond 2^53 as text, so that it keeps every digit.
    const big = Math.abs(value) > Number.MAX_SAFE_INTEGER && this.texts.get(String(value));
    if (big) return big;
    if (number.points.length > 0) return this.slotIn(number, value);
    return this.slotIn(date, value);
  }

  private slotOfText(sent: string): number {
    const value = this.ignoresCase ? caseless(sent) : plainText(sent);
    const named = value === sent ? undefined : this.texts.get(value);
    if (named !== undefined) return named;
    const { number, date, time, text } = this.lanes;
    const instant = date.points.length > 0 ? readDate(sent) : undefined;
    if (instant !== undefined) return this.slotIn(date, instant);
    const clock = time.points.length > 0 ? readTime(value) : undefined;
    if (clock !== undefined) return this.slotIn(time, clock);
    if (text.ordered) return this.slotIn(text, value);
    const numeral = number.points.length > 0 ? readNumber(value) : undefined;
    // A postcode is typed as 10115 and arrives as "10115". An amount must arrive as a number.
    if (numeral !== undefined && !number.ordered) return this.slotIn(number, numeral);
    return text.points.length > 0 && numeral === undefined ? OTHER : this.stranger();
  }

  private slotOfBoolean(value: boolean): number {
    if (this.named.has(TRUE) || this.named.has(FALSE)) return value ? TRUE : FALSE;
    const words = value ? ["yes", "Yes", "YES"] : ["no", "No", "NO"];
    const word = words.find((text) => this.texts.has(text));
    return word === undefined ? this.stranger() : this.slotOf(word);
  }

  private stranger(): number {
    return this.isStrict ? UNFIT : OTHER;
  }

  private slotIn({ points, from }: Lane, value: number | string): number {
    if (points.length === 0 || Number.isNaN(value)) return this.stranger();
    let low = 0;
    for (let high = points.length; low < high;) {
      const middle = (low + high) >>> 1;
      if (points[middle]! < value) low = middle + 1;
      else high = middle;
    }
    return from + 2 * low + (low < points.length && points[low] === value ? 1 : 0);
  }

  private pointOf({ value }: OrderedLiteral): number | string {
    return this.ignoresCase && typeof value === "string" ? caseless(value) : value;
  }

  /** A date without a time spans its whole day. */
  private span(literal: Literal): Interval {
    if (literal.type === "null") return [MISSING, MISSING + 1];
    if (literal.type === "boolean") return literal.value ? [TRUE, TRUE + 1] : [FALSE, FALSE + 1];
    const lane = this.lanes[literal.type];
    const slot = this.slotIn(lane, this.pointOf(literal));
    const isDay = literal.type === "date" && literal.wholeDay;
    return [slot, isDay ? this.slotIn(lane, literal.value + DAY) : slot + 1];
  }

  private intervalOf(term: Term): Interval {
    if (term.kind === "expression") return [0, 0];
    if (term.kind === "equals") return this.span(term.literal);
    const { low, high } = term;
    const lane = this.lanes[term.type];
    return [
      low ? this.span(low.literal)[low.closed ? 0 : 1] : lane.from,
      high ? this.span(high.literal)[high.closed ? 1 : 0] : lane.until,
    ];
  }
}

function typeOfTerms(terms: readonly Term[]): Axis["onlyType"] {
  const types = new Set<Literal["type"]>();
  for (const term of terms) {
    if (term.kind !== "expression")
      types.add(term.kind === "range" ? term.type : term.literal.type);
  }
  if (types.size > 1) types.delete("null");
  return types.size > 1 ? "mixed" : [...types][0];
}

function pointsOf(
  terms: readonly Term[],
  type: Lane["type"],
  pointOf: (literal: OrderedLiteral) => number | string,
): Lane["points"] {
  const points = new Set<number | string>();
  const add = (literal: Literal | undefined): void => {
    if (literal?.type !== type) return;
    points.add(pointOf(literal));
    if (literal.type === "date" && literal.wholeDay) points.add(literal.value + DAY);
  };
  for (const term of terms) {
    if (term.kind === "equals") add(term.literal);
    else if (term.kind === "range") [term.low?.literal, term.high?.literal].forEach(add);
  }
  return [...points].sort((a, b) => (a < b ? -1 : 1));
}
