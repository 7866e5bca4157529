import type { CharSet } from "./char-set";

/** How many times over the native engine may read a text. */
const MOST_PASSES = 256;
/** It keeps a note of each character that it may give back. */
const LONGEST_TEXT = 10_000;

function areDisjoint(a: CharSet, b: CharSet): boolean {
  if (a.properties.length > 0 || b.properties.length > 0) return false;
  return a.intervals.every(([low, high]) =>
    b.intervals.every(([from, to]) => high < from || to < low),
  );
}

/**
 * Bounds the ways in which a backtracking engine can try to match a whole text, piece by piece.
 * `[A-Z]+-\d+` has one way; `.*a.*b` has one for each character; `(a+)+` has no useful bound.
 */
export class Backtracking {
  /** The ways are at most `choices` × length ^ `openRepeats`. */
  private choices = 1;
  private openRepeats = 0;
  /** A repeat of one character, which is no choice if what must follow cannot be that character. */
  private pending: { set: CharSet; ways: number } | undefined;

  /** The next piece, which stands from `fewest` to `most` times. */
  add(piece: CharSet | Backtracking | undefined, fewest: number, most: number): void {
    if (piece instanceof Backtracking) this.group(piece, fewest, most);
    else this.character(piece, fewest, most);
  }

  private character(set: CharSet | undefined, fewest: number, most: number): void {
    if (set && fewest > 0 && this.pending && areDisjoint(this.pending.set, set))
      this.pending = undefined;
    this.settle();
    if (set) this.pending = { set, ways: most - fewest + 1 };
    else this.multiply(most - fewest + 1);
  }

  private group(inner: Backtracking, fewest: number, most: number): void {
    this.settle();
    inner.settle();
    if (inner.choices > 1 || inner.openRepeats > 0) {
      this.choices *= most === Infinity ? Infinity : inner.choices ** most;
      this.openRepeats += inner.openRepeats && inner.openRepeats * most;
    }
    this.multiply(most - fewest + 1);
  }

  /** Adds the ways of another alternative. */
  or(other: Backtracking): this {
    this.settle();
    other.settle();
    this.choices += other.choices;
    this.openRepeats = Math.max(this.openRepeats, other.openRepeats);
    return this;
  }

  /** The longest text on which the work is sure to be linear. A last repeat just reads to the end. */
  longestText(): number {
    const spare = MOST_PASSES / this.choices;
    if (!(spare >= 1) || this.openRepeats === Infinity) return -1;
    return this.openRepeats ? Math.floor(spare ** (1 / this.openRepeats)) - 1 : LONGEST_TEXT;
  }

  private settle(): void {
    if (this.pending) this.multiply(this.pending.ways);
    this.pending = undefined;
  }

  private multiply(ways: number): void {
    if (ways === Infinity) this.openRepeats++;
    else this.choices *= ways;
  }
}
