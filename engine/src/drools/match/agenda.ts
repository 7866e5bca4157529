import type { RulePlan } from "../compile/plan";
import type { Fact } from "./fact";
import type { Token } from "./node";
import { getOrAdd } from "./pattern-index";

/** A rule with facts that satisfy it. */
export interface Match {
  readonly rule: RulePlan;
  readonly token: Token;
  /** Its place on the agenda, while it waits to fire. */
  turn?: Turn;
  /** The facts that it inserted logically. */
  supports?: Set<Fact>;
}

interface Turn {
  match: Match;
  salience: number;
  arrival: number;
}

const MAIN = "MAIN";

export function groupOf(rule: RulePlan): string {
  return rule.agendaGroup ?? MAIN;
}

/** The matches that wait to fire, and which goes next. */
export class Agenda {
  /** A binary heap for each group. A cancelled turn stays in it until it comes to the top. */
  private readonly queues = new Map<string, Turn[]>();
  private readonly rivals = new Map<string, Set<Match>>();
  private readonly stack: string[] = [];
  private arrivals = 0;

  get focus(): string {
    return this.stack.at(-1) ?? MAIN;
  }

  setFocus(group: string): void {
    if (group !== this.focus) this.stack.push(group);
  }

  add(match: Match, salience: number): void {
    const { rule } = match;
    if (match.turn?.salience === salience) return;
    if (rule.autoFocus) this.setFocus(groupOf(rule));
    if (rule.activationGroup)
      getOrAdd(this.rivals, rule.activationGroup, () => new Set()).add(match);
    match.turn = { match, salience, arrival: this.arrivals++ };
    push(
      getOrAdd(this.queues, groupOf(rule), () => []),
      match.turn,
    );
  }

  cancel(match: Match): void {
    match.turn = undefined;
    this.rivals.get(match.rule.activationGroup ?? "")?.delete(match);
  }

  /** Takes the next match to fire, and cancels the rest of its activation group. */
  next(): Match | undefined {
    for (;;) {
      const turn = pop(this.queues.get(this.focus) ?? []);
      if (!turn && this.stack.pop() === undefined) return undefined;
      if (!turn || turn.match.turn !== turn) continue;
      const { match } = turn;
      for (const rival of this.rivals.get(match.rule.activationGroup ?? "") ?? [match]) {
        this.cancel(rival);
      }
      return match;
    }
  }
}

function precedes(a: Turn, b: Turn): boolean {
  return (
    (b.salience - a.salience || a.match.rule.order - b.match.rule.order || a.arrival - b.arrival) <
    0
  );
}

function push(heap: Turn[], turn: Turn): void {
  let at = heap.length;
  for (
    let parent = heap[(at - 1) >> 1];
    parent && precedes(turn, parent);
    parent = heap[(at - 1) >> 1]
  ) {
    heap[at] = parent;
    at = (at - 1) >> 1;
  }
  heap[at] = turn;
}

function pop(heap: Turn[]): Turn | undefined {
  const [first, last] = [heap[0], heap.pop()];
  if (!last || last === first) return first;
  let at = 0;
  for (;;) {
    const [left, right] = [heap[2 * at + 1], heap[2 * at + 2]];
    const child = left && right && precedes(right, left) ? right : left;
    if (!child || !precedes(child, last)) break;
    heap[at] = child;
    at = 2 * at + (child === left ? 1 : 2);
  }
  heap[at] = last;
  return first;
}
