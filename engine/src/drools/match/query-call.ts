import type { PatternPlan } from "../compile/plan";
import { same } from "../java/equality";
import type { Changed, Fact } from "./fact";
import { Node, type Matching, type Token } from "./node";
import type { StageOf } from "./simple-nodes";
import { Solver } from "./solve";

/** A query in a rule's conditions. It asks again whenever a fact that the query may read changes. */
export class QueryCall extends Node {
  private readonly tokens = new Set<Token>();
  private readonly patterns: PatternPlan[];
  private readonly changed = new Set<Fact>();
  private updated = new Set<Token>();

  constructor(
    matching: Matching,
    private readonly stage: StageOf<"query">,
    private readonly next: Node,
    wake: () => void,
  ) {
    super(matching);
    const plans = new Set([stage.plan]);
    for (const { calls } of plans) for (const called of calls) plans.add(called);
    this.patterns = [...plans].flatMap(({ joins }) => joins);
    if (stage.asksOnce) return;
    matching.observers.push((fact, changed) => {
      if (!this.isConcerned(fact, changed)) return;
      this.changed.add(fact);
      wake();
    });
  }

  private isConcerned(fact: Fact, changed: Changed | "new"): boolean {
    const { heap } = this.matching.runtime;
    heap.spend(this.patterns.length / 8);
    return this.patterns.some(
      ({ type, watch }) =>
        (type === "Object" || heap.classes.isA(fact.type, type)) &&
        (changed === "new" || fact.removed || watch.concerns(changed)),
    );
  }

  protected take(token: Token): void {
    this.tokens.add(token);
    this.updated.add(token);
  }

  override run(): void {
    super.run();
    const solver = new Solver(this.matching.facts(), this.matching.runtime);
    for (const token of this.changed.size > 0 ? this.tokens : this.updated)
      this.answer(token, solver);
    this.changed.clear();
    this.updated = new Set();
  }

  /** An answer that stands as it was must not fire its rule again. */
  private answer(token: Token, solver: Solver): void {
    const { pass, runtime } = this.matching;
    const repeats = new Map<string, number>();
    for (const { frame, facts } of solver.call(this.stage, { frame: token.frame, facts: [] })) {
      const ids = facts.map(({ id }) => id).join();
      repeats.set(ids, (repeats.get(ids) ?? 0) + 1);
      const key = `${ids} ${repeats.get(ids)}`;
      const child = token.child(key);
      const stands =
        child !== undefined &&
        !this.updated.has(token) &&
        !facts.some((fact) => this.changed.has(fact)) &&
        this.stage.outputs.every(
          (x) => x === undefined || same(frame[x], child.frame[x], runtime.heap),
        );
      if (stands) child.pass = pass;
      else this.emit(token, key, frame, this.next);
    }
    this.withdrawStale(token);
  }

  protected override forget(token: Token): void {
    this.tokens.delete(token);
    this.updated.delete(token);
  }
}
