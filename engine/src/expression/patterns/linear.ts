import { wholeText } from "./reader";
import { ASSERTION, Automaton, CHARACTER, CHOICE, MATCH, SAVE, type Step } from "./steps";
import type { Translation } from "./translate";

export interface Match {
  start: number;
  end: number;
  /** The whole match, then each group; null for a group that took no part. */
  groups: (string | null)[];
}

/** Where each group began and ended on one way through the pattern; -1 until it has. */
type Saved = readonly number[];

/** The ways that are alive at one position, the preferred one first. */
class Ways {
  readonly steps: Step[] = [];
  readonly saved: Saved[] = [];
  count = 0;

  add(step: Step, saved: Saved): void {
    this.steps[this.count] = step;
    this.saved[this.count++] = saved;
  }
}

/**
 * Matches in time linear in the text, by following all ways through the pattern at once, as in
 * Pike's machine. Of several matches it finds the one that backtracking would.
 */
export class LinearPattern {
  /** About how much work one character of the text can take. */
  readonly size: number;
  private readonly automaton: Automaton;
  private readonly anchored: RegExp;
  /** Finds where a match could begin, unless that is anywhere. */
  private readonly opening: RegExp | undefined;
  private readonly ways = new Ways();
  private readonly nextWays = new Ways();
  private readonly untried = new Ways();
  private readonly nothingSaved: Saved;
  private keepsGroups = true;
  private round = 0;

  /** The pattern must need no backtracking. */
  constructor(private readonly shape: Translation) {
    this.anchored = wholeText(shape.source);
    this.automaton = new Automaton(shape.source);
    this.size = this.automaton.size;
    this.nothingSaved = new Array<number>(this.automaton.groups * 2).fill(-1);
    this.opening = openingOf(this.automaton.first);
  }

  /** Whether the whole text matches. */
  test(text: string): boolean {
    if (text.length <= this.shape.longestNative) return this.anchored.test(text);
    return this.find(text, 0, "test") !== undefined;
  }

  /** Undefined unless the whole text matches. */
  whole(text: string): Match["groups"] | undefined {
    const saved = this.find(text, 0, "whole");
    return saved && this.matchOf(text, saved).groups;
  }

  *all(text: string): Generator<Match> {
    for (let from = 0; from <= text.length;) {
      const saved = this.find(text, from, "search");
      if (!saved) return;
      const match = this.matchOf(text, saved);
      yield match;
      from = match.end > match.start ? match.end : after(text, match.end);
    }
  }

  private find(text: string, from: number, aim: "test" | "whole" | "search"): Saved | undefined {
    const isWhole = aim !== "search";
    this.keepsGroups = aim !== "test";
    let { ways, nextWays } = this;
    ways.count = nextWays.count = 0;
    let found: Saved | undefined;
    for (let at = from; at <= text.length;) {
      const mayBegin = isWhole ? at === from : !found;
      if (ways.count === 0) {
        if (!mayBegin) break;
        if (!isWhole) at = this.nextOpening(text, at);
        if (at < 0) break;
        this.round++;
      }
      if (mayBegin) this.follow(this.automaton.first, this.nothingSaved, text, at, ways);
      const next = after(text, at);
      this.round++;
      for (let way = 0; way < ways.count; way++) {
        const step = ways.steps[way]!;
        const saved = ways.saved[way]!;
        if (step.kind === CHARACTER) {
          if (accepts(step, text, at)) this.follow(step.next, saved, text, next, nextWays);
        } else if (!isWhole || at === text.length) {
          found = saved;
          break;
        }
      }
      const done = ways;
      ways = nextWays;
      nextWays = done;
      done.count = 0;
      at = next;
    }
    return found;
  }

  private nextOpening(text: string, from: number): number {
    if (!this.opening) return from;
    this.opening.lastIndex = from;
    return this.opening.exec(text)?.index ?? -1;
  }

  /** Adds the characters and the match that lie next after `start`, each once in a round. */
  private follow(start: Step, before: Saved, text: string, at: number, to: Ways): void {
    const { untried, round } = this;
    untried.add(start, before);
    while (untried.count > 0) {
      let step = untried.steps[--untried.count]!;
      let saved = untried.saved[untried.count]!;
      for (; step.round !== round; step = step.next) {
        step.round = round;
        if (step.kind === CHOICE) untried.add(step.other, saved);
        else if (step.kind === SAVE)
          saved = this.keepsGroups ? savedWith(saved, step.slot, at) : saved;
        else if (step.kind !== ASSERTION) {
          to.add(step, saved);
          break;
        } else if (!holdsAt(step, text, at)) break;
      }
    }
  }

  private matchOf(text: string, slots: Saved): Match {
    const groups = Array.from({ length: this.automaton.groups }, (_, group) => {
      const end = slots[group * 2 + 1]!;
      return end < 0 ? null : text.slice(slots[group * 2], end);
    });
    return { start: slots[0]!, end: slots[1]!, groups };
  }
}

function savedWith(saved: Saved, slot: number, at: number): Saved {
  const copy = saved.slice();
  copy[slot] = at;
  return copy;
}

function after(text: string, at: number): number {
  return at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
}

function holdsAt({ test }: Step, text: string, at: number): boolean {
  test!.lastIndex = at;
  return test!.test(text);
}

function accepts(step: Step, text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  if (!(code < 128)) return holdsAt(step, text, at);
  return (step.ascii![code] ||= holdsAt(step, text, at) ? 1 : 2) === 1;
}

function openingOf(first: Step): RegExp | undefined {
  const reached = new Set([first]);
  const characters = new Set<string>();
  for (const { kind, test, next, other } of reached) {
    if (kind === MATCH) return undefined;
    if (kind === CHARACTER) characters.add(test!.source);
    else reached.add(next).add(other);
  }
  return new RegExp([...characters].join("|"), "gu");
}
