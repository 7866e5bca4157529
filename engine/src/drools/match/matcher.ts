import type { Runtime } from "../compile/code";
import type { RulePlan } from "../compile/plan";
import type { Program } from "../compile/program";
import { DrlError, extended } from "../error";
import type { Changed, Fact } from "./fact";
import { fitOf, type Join } from "./join";
import { Network, type MatchListener } from "./network";
import type { Matching } from "./node";

/** Collects changes to facts, and works out in one go what they do to the matches. */
export class Matcher implements Matching {
  room = 0;
  pass = 0;
  readonly observers: Matching["observers"] = [];
  /** A rule gets its network when a fact first fits one of its patterns. */
  private readonly networks = new Map<RulePlan, Network>();
  private awake = new Set<RulePlan>();
  private changes = new Map<Fact, Changed | "new">();

  constructor(
    private readonly program: Program,
    readonly runtime: Runtime,
    private readonly listener: MatchListener,
    readonly facts: Matching["facts"],
  ) {
    for (const rule of program.unprompted) this.awake.add(rule);
  }

  /** A fact is new, has changed or has been marked as removed. */
  note(fact: Fact, changed: Changed | "new"): void {
    const before = this.changes.get(fact);
    if (before === "new" || before === "all") return;
    const merged =
      before && typeof changed !== "string" ? new Set([...before, ...changed]) : changed;
    this.changes.set(fact, merged);
  }

  /** Goes on until nothing changes, as a lost match may take logical facts with it. */
  settle(): void {
    const { heap } = this.runtime;
    heap.matching = true;
    while (this.changes.size > 0 || this.awake.size > 0) {
      for (const [fact, changed] of this.changes) this.distribute(fact, changed);
      this.changes = new Map();
      const rules = [...this.awake].sort((a, b) => a.order - b.order);
      this.awake = new Set();
      for (const rule of rules) inRule(rule, () => this.networkOf(rule).run());
    }
    heap.matching = false;
  }

  private distribute(fact: Fact, changed: Changed | "new"): void {
    const { runtime } = this;
    const concerns = ({ pattern }: Pick<Join, "pattern">): boolean =>
      changed === "new" || pattern.watch.concerns(changed);
    for (const observe of this.observers) observe(fact, changed);
    // It leaves every join that the change concerns, unless it is found to fit below.
    runtime.heap.spend(fact.joins.length / 8);
    for (const join of fact.joins) if (fact.removed || concerns(join)) join.change(fact, "no");
    if (fact.removed) return;
    this.program.patterns.search(fact, runtime.heap, (candidate) => {
      const { rule, pattern } = candidate;
      runtime.heap.spend(1 / 8);
      if (!concerns(candidate)) return;
      const fit = inRule(rule, () => fitOf(pattern, fact, runtime));
      if (fit !== "no") this.networkOf(rule).joins.get(pattern)?.change(fact, fit);
    });
  }

  private networkOf(rule: RulePlan): Network {
    let network = this.networks.get(rule);
    if (!network) {
      network = new Network(rule, this, this.listener, () => this.awake.add(rule));
      this.networks.set(rule, network);
    }
    return network;
  }
}

/** Names the rule in whatever goes wrong. */
export function inRule<Result>(rule: RulePlan, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DrlError) || error.reason.includes(WHERE)) throw error;
    throw extended(error, `${WHERE}"${rule.name}".)`, rule.at);
  }
}

const WHERE = "(In rule ";
