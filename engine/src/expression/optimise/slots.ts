import { asNumber, beyond, EXACT, isUnknown, loose, lowered, NIL } from "./known";
import type { Drift, Known, Plain } from "./known";
import { asScaled } from "./scaled";
import type { Writer } from "./writer";

/** How a value that comes from one of several places is held. A number is a scaled one's drift. */
export type Shape = Plain["kind"] | Drift;

function shapeOf(value: Known): Shape {
  if (value.kind === "scaled") return value.drift;
  return value.kind === "function" || value.kind === "own" ? "any" : value.kind;
}

function widest(a: Shape, b: Shape): Shape {
  if (a === b) return a;
  if (typeof a === "number" && typeof b === "number") return a > b ? a : b;
  const [scaled, other] = typeof a === "number" ? [a, b] : [b, a];
  if (typeof scaled !== "number") return "any";
  // A quotient can be held in no other way, so the other side had better be a number too.
  return other === "number" || scaled !== EXACT ? scaled : "any";
}

/** Generated variables that hold one value in a shape. */
class Slot {
  private readonly parts: string[];

  constructor(
    private readonly w: Writer,
    readonly shape: Shape,
  ) {
    const isPair = shape === "number" && !w.isExact;
    const length = typeof shape === "number" ? 3 : 1 + Number(isPair);
    // Starting as a number lets V8 keep it out of the heap.
    const start = typeof shape === "number" || shape === "number" ? "0" : undefined;
    this.parts = Array.from({ length }, () => w.variable(start));
  }

  store(value: Known): void {
    const sources = this.sourcesOf(value);
    this.w.line(this.parts.map((part, at) => `${part}=${sources[at]};`).join(""));
  }

  /** A copy, which later stores do not change. */
  load(): Known {
    const { shape, w } = this;
    const [first = "", second, size = ""] = this.parts.map((part) => w.hold(part));
    if (typeof shape !== "number") return { kind: shape, js: first, isLong: second };
    return { kind: "scaled", units: first, factor: second ?? "", size, drift: shape };
  }

  private sourcesOf(value: Known): (string | undefined)[] {
    const { shape, w } = this;
    if (shape === "any") return [loose(w, value)];
    if (typeof shape === "number") {
      const { units, factor, size } = asScaled(w, value);
      return [units, factor, size];
    }
    if (shape !== "number") return [value.kind === shape ? value.js : beyond(w).js];
    const { js, isLong } = asNumber(w, value);
    return [js, isLong];
  }
}

/** The value of whichever branch ran. Its shape is chosen when all of them have been written. */
export class Merge {
  private readonly values: Known[] = [];
  private slot: Slot | undefined;

  constructor(private readonly w: Writer) {}

  store(given: Known): void {
    const value = lowered(given);
    if (this.w.isUnreachable) return;
    this.values.push(value);
    this.w.later(() => this.slot?.store(value));
  }

  load(): Known {
    const { values, w } = this;
    if (values.length === 0) w.isUnreachable = true;
    if (values.every(({ constant }) => constant === null)) return NIL;
    this.slot = new Slot(w, values.map(shapeOf).reduce(widest));
    return this.slot.load();
  }
}

export function choose(w: Writer, test: string, then: () => Known, otherwise: () => Known): Known {
  const result = new Merge(w);
  w.branch(`if(${test})`, () => result.store(then()));
  w.branch("else", () => result.store(otherwise()));
  return result.load();
}

/**
 * A value that changes. It is read before all of its stores are known, so one that does not fit
 * widens the shape, and the whole source is written again.
 */
export class Variable {
  private slot: Slot | undefined;

  /** `place` is what stays the same from one writing to the next. */
  constructor(
    private readonly w: Writer,
    private readonly place: unknown,
    start: Known,
  ) {
    this.store(start);
  }

  store(given: Known): void {
    const { w, place } = this;
    const value = lowered(given);
    if (w.isUnreachable) return;
    const isSum = value.kind === "number" && w.isExact;
    const own = isSum ? EXACT : shapeOf(value);
    const before = w.lessons.shapes.get(place) ?? own;
    // What is stored over a number is most likely one too.
    const isGuessed = this.slot && typeof before === "number" && isUnknown(value);
    const shape = isGuessed ? before : widest(before, own);
    w.lessons.shapes.set(place, shape);
    this.slot ??= new Slot(w, shape);
    if (shape === this.slot.shape) this.slot.store(value);
    else w.mustRewrite = true;
  }

  load(): Known {
    return this.slot?.load() ?? NIL;
  }
}
