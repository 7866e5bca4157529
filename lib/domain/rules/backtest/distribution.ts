import type { Json } from "@engine/json";
import { clipped } from "@engine/words";
import type { Bar, Pair } from "./summary";

type Side = keyof Pair<unknown>;
type Counts = Pair<number>;

const MOST_BARS = 10;
const MOST_VALUES = 200;
const MOST_BUCKETS = 2000;

const none = (): Counts => ({ before: 0, after: 0 });

function countsAt<K>(counts: Map<K, Counts>, key: K): Counts {
  let found = counts.get(key);
  if (!found) counts.set(key, (found = none()));
  return found;
}

function addTo(sum: Counts, { before, after }: Counts): Counts {
  sum.before += before;
  sum.after += after;
  return sum;
}

/** Drops the noise that binary fractions leave in the last digits. */
const tidy = (value: number): number => Number(value.toPrecision(15));

/** Keeps the error of a long sum as small as that of one addition (Neumaier's method). */
class Sum {
  private sum = 0;
  private lost = 0;

  add(value: number): void {
    const next = this.sum + value;
    const isSmaller = Math.abs(value) <= Math.abs(this.sum);
    this.lost += isSmaller ? this.sum - next + value : value - next + this.sum;
    this.sum = next;
  }

  get value(): number {
    return tidy(this.sum + this.lost);
  }
}

/** How the values of one result are spread, before and after. Its size has a fixed bound. */
export class Distribution {
  /** By the number itself while `width` is 0, and then by its bucket. */
  private numbers = new Map<number, Counts>();
  private width = 0;
  private readonly sums = { before: new Sum(), after: new Sum() };
  private readonly values = new Map<Json, Counts>();
  private readonly others = none();
  private readonly seen = none();

  add(side: Side, value: unknown): void {
    if (value == null) return;
    this.seen[side]++;
    if (typeof value !== "number" || !Number.isFinite(value)) return this.addValue(side, value);
    this.sums[side].add(value);
    countsAt(this.numbers, this.width ? bucketOf(value, this.width) : value)[side]++;
    if (this.numbers.size > MOST_BUCKETS) this.coarsen();
  }

  total(): Counts | undefined {
    if (this.numbers.size === 0 || this.values.size > 0) return undefined;
    return { before: this.sums.before.value, after: this.sums.after.value };
  }

  bars(cases: number): Bar[] {
    const common = [...this.values].sort(([, a], [, b]) => b.before + b.after - a.before - a.after);
    const rare = common.splice(MOST_BARS).map(([, counts]) => counts);
    const bars: Bar[] = [
      ...this.numberBars(),
      ...common.map(([value, counts]) => ({ value, ...counts })),
    ];
    const rest: Bar[] = [
      { rest: "other", ...rare.reduce(addTo, { ...this.others }) },
      { rest: "unset", before: cases - this.seen.before, after: cases - this.seen.after },
    ];
    return [...bars, ...rest.filter(({ before, after }) => before + after > 0)];
  }

  private addValue(side: Side, value: unknown): void {
    const key = typeof value === "boolean" ? value : shortText(value);
    const fits = this.values.size < MOST_VALUES || this.values.has(key);
    (fits ? countsAt(this.values, key) : this.others)[side]++;
  }

  /** Each bucket's lowest number. */
  private entries(): [number, Counts][] {
    const entries = [...this.numbers].sort(([a], [b]) => a - b);
    return this.width ? entries.map(([key, counts]) => [tidy(key * this.width), counts]) : entries;
  }

  private coarsen(): void {
    const entries = this.entries();
    const least = spanOf(entries) / (MOST_BUCKETS / 2);
    this.width = Math.max(this.width * 10, 10 ** Math.ceil(Math.log10(least)), 1e-300);
    this.numbers = regroup(entries, this.width);
  }

  private numberBars(): Bar[] {
    const entries = this.entries();
    if (!this.width && entries.length <= MOST_BARS) {
      return entries.map(([value, counts]) => ({ value, ...counts }));
    }
    const width = Math.max(this.width, roundWidth(spanOf(entries) / (MOST_BARS - 1)));
    return Array.from(regroup(entries, width), ([key, counts]) => ({
      from: tidy(key * width),
      to: tidy((key + 1) * width),
      ...counts,
    }));
  }
}

function shortText(value: unknown): string {
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  return text.length > 120 ? clipped(text) : text;
}

function bucketOf(value: number, width: number): number {
  return Math.floor(value / width + 1e-9);
}

function spanOf(sorted: [number, Counts][]): number {
  return Math.min((sorted.at(-1)?.[0] ?? 0) - (sorted[0]?.[0] ?? 0), 1e308);
}

function regroup(entries: [number, Counts][], width: number): Map<number, Counts> {
  const buckets = new Map<number, Counts>();
  for (const [value, counts] of entries) addTo(countsAt(buckets, bucketOf(value, width)), counts);
  return buckets;
}

/** The least of 1, 2, 5, 10, 20… that is at least `width`. */
function roundWidth(width: number): number {
  const power = 10 ** Math.floor(Math.log10(width));
  return ([1, 2, 5].find((step) => step * power >= width) ?? 10) * power;
}
