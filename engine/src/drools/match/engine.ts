import type { Runtime } from "../compile/code";
import type { RulePlan } from "../compile/plan";
import type { Program } from "../compile/program";
import { DrlError, extended } from "../error";
import { Heap } from "../java/heap";
import { describe, failure, isContainer, isFields, type Fields, type Value } from "../java/value";
import { Agenda, groupOf, type Match } from "./agenda";
import { inRule, Matcher } from "./matcher";
import type { MatchListener } from "./network";
import { WorkingMemory } from "./working-memory";

/** What one `fire` may use. */
export interface Allowance {
  firings: number;
  steps: number;
  matches: number;
}

/** The cycle of match, choose and act over one working memory. */
export class Engine implements Runtime, MatchListener {
  readonly heap: Heap;
  readonly memory: WorkingMemory;
  readonly globals: Fields = {};
  depth = 0;
  print: (line: string) => void = () => {};
  private readonly matcher: Matcher;
  private readonly agenda = new Agenda();
  /** The match that is firing, and the group that had focus when it made its changes. */
  private current: Match | undefined;
  private activeGroup: string | undefined;
  private halted = false;
  private matchesAllowed = 0;

  constructor(
    private readonly program: Program,
    lasts: boolean,
  ) {
    this.heap = new Heap(program.classes, lasts);
    this.matcher = new Matcher(program, this, this, () => this.memory.byId);
    this.memory = new WorkingMemory(this.heap, this.matcher);
  }

  get now(): number {
    return this.heap.now;
  }

  get ruleName(): string {
    return this.current?.rule.name ?? "";
  }

  /** Fires until no match waits, and returns the rules in the order that they fired. */
  fire(focus: readonly string[], allowance: Allowance): string[] {
    const fired: RulePlan[] = [];
    this.heap.stepsLeft = allowance.steps;
    this.matcher.room += allowance.matches - this.matchesAllowed;
    this.matchesAllowed = allowance.matches;
    this.halted = false;
    for (const group of focus) this.agenda.setFocus(group);
    try {
      this.settle();
      for (let match; !this.halted && (match = this.agenda.next());) {
        if (fired.length >= allowance.firings) {
          const reason = `The rules are stopped at the limit of ${allowance.firings} firings.`;
          throw new DrlError("limit", reason, match.rule.at);
        }
        fired.push(match.rule);
        this.act(match);
      }
    } catch (error) {
      throw error instanceof DrlError && error.code === "limit" ? withLoop(error, fired) : error;
    } finally {
      this.heap.stepsLeft = Infinity;
      this.heap.matching = false;
    }
    return fired.map(({ name }) => name);
  }

  private act(match: Match): void {
    const before = match.supports ?? [];
    match.supports = undefined;
    this.current = match;
    this.heap.startAction();
    inRule(match.rule, () => match.rule.act(match.token.frame.slice(), this));
    if (this.program.selfUpdating.length > 0) this.updateWritten();
    // What it inserted logically last time, and not this time, has lost this reason.
    this.memory.withdrawSupport(
      match,
      [...before].filter((fact) => !match.supports?.has(fact)),
    );
    this.settle();
    this.current = undefined;
  }

  private updateWritten(): void {
    for (const object of this.heap.writtenObjects()) {
      const fact = this.memory.find(object);
      if (fact && this.program.selfUpdating.includes(fact.type)) this.memory.update(fact);
    }
  }

  private settle(): void {
    this.activeGroup = this.current && this.agenda.focus;
    this.matcher.settle();
  }

  matched(match: Match): void {
    const { rule, token } = match;
    // The consequences of one rule share its place.
    const isLooping = rule.noLoop && rule.at === this.current?.rule.at;
    const isLocked = rule.lockOnActive && groupOf(rule) === this.activeGroup;
    if ((isLooping || isLocked) && !match.turn) return;
    const inForce =
      this.now >= (rule.effective ?? -Infinity) && this.now < (rule.expires ?? Infinity);
    if (inForce && rule.enabled(token.frame, this))
      this.agenda.add(match, rule.salience(token.frame, this));
    else this.agenda.cancel(match);
  }

  unmatched(match: Match): void {
    this.agenda.cancel(match);
    this.memory.withdrawSupport(match, match.supports ?? []);
  }

  insert(value: Value, logical: boolean, writtenType?: string): void {
    const isUntyped = isContainer(value) && !this.heap.typeOf(value);
    const { classes } = this.heap;
    const named =
      isUntyped && isFields(value) ? (classes.namedIn(value) ?? writtenType) : undefined;
    if (named) classes.adopt(value as Fields, named, this.heap);
    else if (isUntyped && writtenType) this.heap.typed(value, writtenType);
    const type = this.typeOf(value);
    if (logical && this.current) this.memory.insertLogical(type, value, this.current);
    else this.memory.insert(type, value);
  }

  private typeOf(value: Value): string {
    if (typeof value === "number") return Number.isInteger(value) ? "Integer" : "Double";
    if (typeof value === "string") return "String";
    if (typeof value === "boolean") return "Boolean";
    const type = isContainer(value) ? this.heap.typeOf(value) : undefined;
    if (type) return type;
    const remedy = "Name its type with a cast, as in insert((Item) x).";
    throw failure(`Cannot insert ${describe(value)}, which has no type. ${remedy}`);
  }

  /** An object that `from` found is no fact, so its change has nothing to re-match. */
  update(value: Value): void {
    if (value == null) throw failure("Cannot update null.");
    const fact = this.memory.find(value);
    if (fact) this.memory.update(fact);
    else if (isContainer(value)) this.heap.publish(value);
  }

  remove(value: Value): void {
    const fact = this.memory.find(value);
    if (fact) this.memory.remove(fact);
  }

  /** Changes made before it are matched first, so that `lock-on-active` does not hold them back. */
  setFocus(group: string): void {
    this.settle();
    this.agenda.setFocus(group);
  }

  halt(): void {
    this.halted = true;
  }
}

/** Names the rules that were repeating when a limit was reached. */
function withLoop(error: DrlError, fired: RulePlan[]): DrlError {
  const latest = fired.slice(-200);
  const repeating = [...new Set(latest)].filter(
    (rule) => latest.indexOf(rule) < latest.lastIndexOf(rule),
  );
  if (repeating.length === 0) return error;
  const names = repeating.sort((a, b) => a.order - b.order).map(({ name }) => `"${name}"`);
  const remedy = "Add no-loop or lock-on-active, or a condition that the action makes false.";
  return extended(error, `These kept firing: ${names.slice(0, 20).join(", ")}. ${remedy}`);
}
