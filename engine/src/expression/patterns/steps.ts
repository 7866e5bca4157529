import { LINE_END, LINE_START } from "./translate";

export const [MATCH, CHARACTER, ASSERTION, CHOICE, SAVE] = [0, 1, 2, 3, 4] as const;

/** One state of a pattern's automaton. */
export interface Step {
  kind: number;
  next: Step;
  /** For a choice: the way that is tried second. */
  other: Step;
  /** For a character or an assertion: a sticky expression for it. */
  test: RegExp | undefined;
  /** For a character: what `test` said of each ASCII code, as 1 or 2; 0 until it is asked. */
  ascii: Uint8Array | undefined;
  /** For a save: twice the group's number, plus 1 for its end. */
  slot: number;
  /** The round of matching that last came here. */
  round: number;
}

/** A part of a pattern: whether it can match nothing, and how to put its steps before others. */
interface Part {
  mayBeEmpty: boolean;
  before(next: Step): Step;
}

const REPEAT = /^(?:[*+?]|\{(\d+)(,(\d*))?\})(\??)/;
const ASSERTIONS = ["^", "$", "\\b", "\\B", LINE_START, LINE_END];

/** Reads a translated pattern, in which every character stands in brackets, into steps. */
export class Automaton {
  readonly first: Step;
  /** With the whole match. */
  groups = 1;
  size = 0;
  private rest: string;

  constructor(source: string) {
    this.rest = source;
    const whole = this.saving(0, this.alternatives());
    this.first = whole.before(this.step(MATCH));
  }

  private step(kind: number, next?: Step, rest?: Partial<Step>): Step {
    this.size++;
    const step = { kind, next, other: next, test: undefined, ascii: undefined, slot: 0, round: 0 };
    return Object.assign(step, rest) as Step;
  }

  private take(text: string): boolean {
    const isThere = this.rest.startsWith(text);
    if (isThere) this.rest = this.rest.slice(text.length);
    return isThere;
  }

  private alternatives(): Part {
    const ways = [this.sequence()];
    while (this.take("|")) ways.push(this.sequence());
    return {
      mayBeEmpty: ways.some((way) => way.mayBeEmpty),
      before: (next) =>
        ways
          .map((way) => way.before(next))
          .reduceRight((other, first) => this.step(CHOICE, first, { other })),
    };
  }

  private sequence(): Part {
    const parts: Part[] = [];
    while (/^[^|)]/.test(this.rest)) parts.push(this.repeated(this.atom()));
    return {
      mayBeEmpty: parts.every((part) => part.mayBeEmpty),
      before: (last) => parts.reduceRight((next, part) => part.before(next), last),
    };
  }

  private atom(): Part {
    const assertion = ASSERTIONS.find((each) => this.take(each));
    const source = assertion ?? /^\[[^\]]*\]/.exec(this.rest)?.[0];
    if (source === undefined) return this.group();
    if (!assertion) this.take(source);
    const members = { test: new RegExp(source, "uy"), ascii: new Uint8Array(128) };
    const kind = assertion ? ASSERTION : CHARACTER;
    return { mayBeEmpty: !!assertion, before: (next) => this.step(kind, next, members) };
  }

  private group(): Part {
    const number = this.take("(?:") ? undefined : this.take("(") && this.groups++;
    const inner = this.alternatives();
    this.take(")");
    return number ? this.saving(number, inner) : inner;
  }

  private saving(group: number, inner: Part): Part {
    const save = (slot: number, next: Step): Step => this.step(SAVE, next, { slot });
    const before = (next: Step): Step => save(group * 2, inner.before(save(group * 2 + 1, next)));
    return { mayBeEmpty: inner.mayBeEmpty, before };
  }

  private repeated(part: Part): Part {
    const [text, low, comma, high, lazy] = REPEAT.exec(this.rest) ?? [];
    if (!text || !this.take(text)) return part;
    const fewest = low ? Number(low) : Number(text.startsWith("+"));
    const isOpen = low ? comma === "," : !text.startsWith("?");
    const optional = low ? Number(high || low) - fewest : 1;
    const choice = (more: Step | undefined, done: Step): Step =>
      this.step(CHOICE, lazy ? done : more, { other: lazy ? more : done });

    const loop = (done: Step): Step => {
      const again = choice(undefined, done);
      const body = (again[lazy ? "other" : "next"] = part.before(again));
      if (fewest > 0) return body;
      // A body that matches nothing would come back to where it began, and end there.
      return part.mayBeEmpty ? choice(body, done) : again;
    };
    const before = (done: Step): Step => {
      let next = isOpen ? loop(done) : done;
      for (let left = isOpen ? 0 : optional; left > 0; left--)
        next = choice(part.before(next), done);
      for (let left = fewest - Number(isOpen); left > 0; left--) next = part.before(next);
      return next;
    };
    return { mayBeEmpty: part.mayBeEmpty || fewest === 0, before };
  }
}
