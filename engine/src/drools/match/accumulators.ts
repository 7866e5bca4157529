import type { Frame, Runtime } from "../compile/code";
import type { AggregatePlan } from "../compile/plan";
import { order, same } from "../java/equality";
import type { Heap } from "../java/heap";
import { asNumber, isContainer, type Container, type Value } from "../java/value";

/** A running result. `source` stands for the match that gave the value. */
export interface Accumulator {
  add(source: object, value: Value): void;
  remove(source: object, value: Value): void;
  /** Undefined is no result, and so no match. */
  result(heap: Heap): Value;
}

class Count implements Accumulator {
  private count = 0;

  add(): void {
    this.count++;
  }

  remove(): void {
    this.count--;
  }

  result(): number {
    return this.count;
  }
}

/** Carries its rounding error along, so that a value which came and went leaves no trace. */
class Sum implements Accumulator {
  private count = 0;
  private total = 0;
  private lost = 0;

  constructor(private readonly average: boolean) {}

  add(_: object, value: Value, sign = 1): void {
    if (value == null) return;
    const term = sign * asNumber(value);
    const total = this.total + term;
    const isSmaller = Math.abs(term) <= Math.abs(this.total);
    this.lost += isSmaller ? this.total - total + term : term - total + this.total;
    this.total = total;
    if ((this.count += sign) === 0) this.total = this.lost = 0;
  }

  remove(source: object, value: Value): void {
    this.add(source, value, -1);
  }

  result(): number {
    return (this.total + this.lost) / (this.average ? this.count || 1 : 1);
  }
}

class Collection implements Accumulator {
  protected readonly values = new Map<object, Value>();

  add(source: object, value: Value): void {
    this.values.set(source, value ?? null);
  }

  remove(source: object, _value: Value): void {
    this.values.delete(source);
  }

  result(heap: Heap): Value {
    heap.spend(this.values.size / 16);
    return [...this.values.values()];
  }
}

class Distinct extends Collection {
  override result(heap: Heap): Value {
    const compared: Container[] = [];
    heap.spend(this.values.size / 2);
    const distinct = [...new Set(this.values.values())].filter((value) => {
      if (!isContainer(value) || (heap.isFact(value) && !heap.keysOf(value))) return true;
      return !compared.some((other) => same(other, value, heap)) && compared.push(value) > 0;
    });
    return heap.typed(distinct, "Set");
  }
}

/** Looks through all its values only after losing the best one. */
class Extreme extends Collection {
  private best: Value;
  private isKnown = true;

  constructor(private readonly sign: number) {
    super();
  }

  override add(source: object, value: Value): void {
    super.add(source, value);
    if (this.isKnown) this.consider(value);
  }

  override remove(source: object, value: Value): void {
    super.remove(source, value);
    if (value === this.best) this.isKnown = false;
  }

  override result(heap: Heap): Value {
    if (this.isKnown) return this.best;
    heap.spend(this.values.size / 16);
    [this.best, this.isKnown] = [undefined, true];
    for (const value of this.values.values()) this.consider(value);
    return this.best;
  }

  private consider(value: Value): void {
    if (value == null) return;
    if (this.best === undefined || order(value, this.best) * this.sign > 0) this.best = value;
  }
}

export const collect = (): Accumulator => new Collection();

/** The frame with each result in its slot, or undefined if one has none. */
export function resultsOf(
  aggregates: AggregatePlan[],
  accumulators: Accumulator[],
  before: Frame,
  runtime: Runtime,
): Frame | undefined {
  const frame = before.slice();
  const isComplete = aggregates.every(({ slot, finish }, index) => {
    const result = accumulators[index]?.result(runtime.heap);
    return (frame[slot] = finish ? finish(result, before, runtime) : result) !== undefined;
  });
  return isComplete ? frame : undefined;
}

/** Without a type, a function's result has its argument's. */
export const ACCUMULATORS = new Map<string, { type?: string; start: () => Accumulator }>([
  ["sum", { start: () => new Sum(false) }],
  ["count", { type: "long", start: () => new Count() }],
  ["min", { start: () => new Extreme(-1) }],
  ["max", { start: () => new Extreme(1) }],
  ["average", { type: "double", start: () => new Sum(true) }],
  ["collectList", { type: "List", start: collect }],
  ["collectSet", { type: "Set", start: () => new Distinct() }],
]);
