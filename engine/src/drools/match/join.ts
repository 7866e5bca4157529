import type { Frame, Run, Runtime } from "../compile/code";
import type { PatternPlan } from "../compile/plan";
import { DrlError } from "../error";
import type { Scalar } from "../java/equality";
import type { Fact } from "./fact";
import { Buckets, joinKeys } from "./keys";
import { Multimap } from "./multimap";
import { Node, type Matching, type Token } from "./node";

/** "unsure": a test failed with an error, which counts only if the tests before it pass. */
export type Fit = "yes" | "no" | "unsure";

export function passes(tests: readonly Run<boolean>[], frame: Frame, runtime: Runtime): boolean {
  for (const test of tests) if (!test(frame, runtime)) return false;
  return true;
}

function isRunError(error: unknown): boolean {
  return error instanceof DrlError && error.code !== "limit";
}

function frameOf({ slot }: PatternPlan, fact: Fact): Frame {
  const frame: Frame = [];
  frame[slot] = fact.value;
  return frame;
}

/** Tries the constraints that need no other fact. */
export function fitOf(pattern: PatternPlan, fact: Fact, runtime: Runtime): Fit {
  try {
    return passes(pattern.alone, frameOf(pattern, fact), runtime) ? "yes" : "no";
  } catch (error) {
    if (pattern.joined.length === 0 || !isRunError(error)) throw error;
    return "unsure";
  }
}

/** Combines partial matches with the facts of a pattern. Both are indexed by its equalities. */
export class Join extends Node {
  private readonly tokens = new Buckets<Token>();
  private readonly facts = new Buckets<Fact>();
  private readonly unsure = new Set<Fact>();
  /** The tokens that each fact has been combined into. */
  private readonly made = new Multimap<Fact, Token>();
  private changes = new Map<Fact, Fit>();
  private taken = 0;

  constructor(
    matching: Matching,
    readonly pattern: PatternPlan,
    private readonly next: Node,
    /** `not` and `exists` need only one fact for each token. */
    private readonly oneIsEnough: boolean,
    /** Asks for the rule's next pass. */
    private readonly wake: () => void,
  ) {
    super(matching);
  }

  change(fact: Fact, fit: Fit): void {
    this.changes.set(fact, fit);
    this.wake();
  }

  override run(): void {
    const { changes } = this;
    if (changes.size === 0) return super.run();
    this.changes = new Map();
    for (const [fact, fit] of changes) this.file(fact, fit);
    this.taken = 0;
    super.run();
    // A token from this pass has met every fact already.
    if (this.taken === this.tokens.size) return;
    for (const [fact, fit] of changes) this.meetTokens(fact, fit);
    super.run();
  }

  private file(fact: Fact, fit: Fit): void {
    if (fit === "unsure") this.unsure.add(fact);
    else this.unsure.delete(fact);
    if (fit === "no") {
      if (this.facts.has(fact)) fact.joins.splice(fact.joins.indexOf(this), 1);
      this.facts.delete(fact);
    } else {
      if (!this.facts.has(fact)) fact.joins.push(this);
      this.facts.set(fact, this.keysOf("own", frameOf(this.pattern, fact)));
    }
  }

  /** Undefined if there are no keys to go by, so that every pair is tested. */
  private keysOf(side: "own" | "outer", frame: Frame): Scalar[] | undefined {
    const { equalities } = this.pattern;
    if (equalities.length === 0) return undefined;
    const { runtime } = this.matching;
    try {
      const values = equalities.map((equality) => equality[side](frame, runtime));
      return joinKeys(values, side === "own" ? 0 : 1, runtime.heap);
    } catch (error) {
      if (!isRunError(error)) throw error;
      return undefined;
    }
  }

  protected take(token: Token): void {
    const keys = this.keysOf("outer", token.frame);
    this.tokens.set(token, keys);
    this.taken++;
    for (const fact of this.facts.find(keys)) {
      if (this.combine(token, fact) && this.oneIsEnough) break;
    }
    this.withdrawStale(token);
  }

  private meetTokens(fact: Fact, fit: Fit): void {
    const { pass, runtime } = this.matching;
    for (const token of fit === "no" ? [] : this.tokens.find(this.facts.keysOf(fact))) {
      runtime.heap.spend(1 / 16);
      const isSatisfied = this.oneIsEnough && token.hasChildren && !token.child(fact);
      if (token.pass !== pass && !isSatisfied) this.combine(token, fact);
    }
    for (const child of this.made.get(fact)) {
      if (child.pass === pass) continue;
      this.withdraw(child);
      if (this.oneIsEnough && child.parent) this.receive(child.parent);
    }
  }

  private combine(token: Token, fact: Fact): boolean {
    const { pattern } = this;
    const { runtime } = this.matching;
    const tests = this.unsure.size > 0 && this.unsure.has(fact) ? pattern.tests : pattern.joined;
    // The slot is this pattern's alone, so most pairs are turned down without a copy of the frame.
    token.frame[pattern.slot] = fact.value;
    const frame = passes(tests, token.frame, runtime) ? token.frame.slice() : undefined;
    token.frame[pattern.slot] = undefined;
    if (!frame || !pattern.bind(frame, runtime)) return false;
    this.made.add(fact, this.emit(token, fact, frame, this.next));
    return true;
  }

  protected override forget(token: Token): void {
    this.tokens.delete(token);
  }

  protected override forgetChild(child: Token): void {
    this.made.delete(child.key as Fact, child);
  }
}
