import { DAY, writeLiteral } from "@engine/table/cells/literal";
import { FALSE, MISSING, OTHER, TRUE, type Axis, type Lane } from "@engine/table/match/axis";
import {
  countUpTo,
  has,
  intervalsOf,
  unionOf,
  type Interval,
  type SlotSet,
} from "@engine/table/match/slots";

export type Example = string | number | boolean | null;

export interface DomainHints {
  allowed?: SlotSet;
  wholeNumbers: boolean;
}

/** Some of an axis's slots, numbered afresh from 0, so that those left out leave no holes. */
export class Domain {
  private readonly known = new Map<SlotSet, SlotSet>();

  private constructor(
    private readonly axis: Axis,
    private readonly slots: readonly number[],
  ) {}

  /** Every slot that a run can reach, a missing fact and an unnamed value among them. */
  static reachable(axis: Axis, { allowed, wholeNumbers }: DomainHints): Domain {
    const isYesNo = axis.named.has(TRUE) || axis.named.has(FALSE);
    const isOrdered = Object.values(axis.lanes).some((lane) => lane.ordered);
    const slots = [MISSING, ...(isYesNo ? [FALSE, TRUE] : isOrdered ? [] : [OTHER])];
    for (const lane of Object.values(axis.lanes)) {
      for (let slot = lane.from; slot < lane.until; slot++) {
        if (!lane.ordered && !axis.named.has(slot)) continue;
        if (wholeNumbers && lane.type === "number" && !Number.isInteger(within(lane, slot)))
          continue;
        slots.push(slot);
      }
    }
    const isAllowed = (slot: number): boolean => !allowed || slot === MISSING || has(allowed, slot);
    return new Domain(axis, slots.filter(isAllowed));
  }

  /** The slots that the author means to cover. A table that starts at 0 has no gap below it. */
  static expected(axis: Axis, hints: DomainHints): Domain {
    const { number } = axis.lanes;
    const negative = !hints.allowed && number.points[0] === 0 ? number.from : undefined;
    const slots = Domain.reachable(axis, hints).slots.filter(
      (slot) => slot !== OTHER && slot !== negative && (slot !== MISSING || axis.named.has(slot)),
    );
    return new Domain(axis, slots.length > 0 ? slots : [OTHER]);
  }

  get size(): number {
    return this.slots.length;
  }

  /** A set of the axis's slots, in this domain's numbers. */
  narrow(set: SlotSet): SlotSet {
    let narrowed = this.known.get(set);
    if (!narrowed) {
      narrowed = unionOf(intervalsOf(set.map((edge) => countUpTo(this.slots, edge - 1))));
      this.known.set(set, narrowed);
    }
    return narrowed;
  }

  /** A value in the set: a real one if there is any, and by choice one that a cell names. */
  example(set: SlotSet): Example {
    const slots = intervalsOf(set).flatMap(([from, until]) =>
      this.slots.slice(from, Math.min(until, from + 4)),
    );
    const real = slots.filter((slot) => slot !== MISSING && slot !== OTHER);
    const isPoint = (slot: number): boolean =>
      (slot - (this.axis.laneAt(slot)?.from ?? 0)) % 2 === 1;
    return this.valueAt(real.slice(0, 2).find(isPoint) ?? real[0] ?? slots.at(-1) ?? MISSING);
  }

  /** Whether a stretch of numbers, dates or times has more of them on both sides. */
  isBetweenBands([from, until]: Interval): boolean {
    const [below, above] = [this.slots[from - 1], this.slots[until]];
    if (below === undefined || above === undefined) return false;
    const lane = this.axis.laneAt(below);
    return Boolean(lane?.ordered) && lane === this.axis.laneAt(above);
  }

  /** Whether the axis has values that the author's cells say nothing of, and so no check does. */
  get leavesOut(): "other values" | "values below 0" | undefined {
    const { number } = this.axis.lanes;
    const isOrdered = Object.values(this.axis.lanes).some((lane) => lane.ordered);
    const isYesNo = this.axis.named.has(TRUE) || this.axis.named.has(FALSE);
    if (!isOrdered && !isYesNo && !this.slots.includes(OTHER)) return "other values";
    const startsAtZero = number.ordered && number.points[0] === 0;
    return startsAtZero && !this.slots.includes(number.from) ? "values below 0" : undefined;
  }

  /** The text of a cell that matches just this stretch. */
  cellFor([from, until]: Interval): string {
    const items: string[] = [];
    // In a dialect, a bare word is a fact's name.
    const write = this.axis.onlyType ? JSON.stringify : writeLiteral;
    for (let at = from; at < until; at++) {
      const first = this.slots[at]!;
      const lane = this.axis.laneAt(first);
      while (lane?.ordered && at + 1 < until && this.slots[at + 1]! < lane.until) at++;
      items.push(
        lane?.ordered ? rangeText(lane, first, this.slots[at]!) : write(this.valueAt(first)),
      );
    }
    return items.join(", ");
  }

  private valueAt(slot: number): Example {
    const lane = this.axis.laneAt(slot);
    if (lane) return asFact(lane, within(lane, slot), true);
    if (slot !== OTHER) return slot === MISSING ? null : slot === TRUE;
    const { number, text } = this.axis.lanes;
    const highest = number.points.at(-1);
    if (typeof highest === "number") return highest + 1;
    return text.points.includes("other") ? "something else" : "other";
  }
}

/** A slot's own point, or a round value inside its stretch. */
function within({ type, points, from }: Lane, slot: number): number | string {
  const at = (slot - from) >> 1;
  if ((slot - from) % 2 === 1) return points[at]!;
  if (type === "text") return at === 0 ? "" : `${points[at - 1]} `;
  const [below, above] = [points[at - 1], points[at]] as (number | undefined)[];
  const unit = { number: 1, date: DAY, time: 60_000 }[type];
  if (below === undefined) return (Math.ceil(above! / unit) - 1) * unit;
  const next = (Math.floor(below / unit) + 1) * unit;
  if (above === undefined || next < above) return next;
  return Number(((below + above) / 2).toPrecision(15));
}

function asFact({ type }: Lane, value: number | string, mayBeDay: boolean): number | string {
  if (type === "number" || type === "text") return value;
  const text = new Date(value).toISOString().replace(".000", "");
  if (type === "time") return text.slice(11, -1).replace(/(?<=:\d\d):00$/, "");
  return mayBeDay ? text.replace("T00:00:00Z", "") : text;
}

function rangeText(lane: Lane, first: number, last: number): string {
  const [start, end] = [first - lane.from, last - lane.from];
  const [lowClosed, highClosed] = [start % 2 === 1, end % 2 === 1];
  // A bare date stands for its whole day, which is right only for `>=` and `<`.
  const write = (at: number, mayBeDay: boolean): string | undefined => {
    const point = lane.points[at];
    if (point === undefined) return undefined;
    return lane.type === "text" ? JSON.stringify(point) : String(asFact(lane, point, mayBeDay));
  };
  const [low, high] = [write((start - 1) >> 1, lowClosed), write(end >> 1, !highClosed)];
  if (low === undefined) return high === undefined ? "-" : `${highClosed ? "<=" : "<"} ${high}`;
  if (high === undefined) return `${lowClosed ? ">=" : ">"} ${low}`;
  if (start === end && lowClosed) return low;
  return `${lowClosed ? "[" : "("}${low}..${high}${highClosed ? "]" : ")"}`;
}
