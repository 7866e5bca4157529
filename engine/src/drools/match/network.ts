import type { PatternPlan, RulePlan, Stage } from "../compile/plan";
import { placed, type Place } from "../error";
import type { Match } from "./agenda";
import { Group, Report } from "./group-nodes";
import { Join } from "./join";
import { Node, Token, type Matching } from "./node";
import { QueryCall } from "./query-call";
import { Filter, Fork, From } from "./simple-nodes";

export interface MatchListener {
  /** A match is new, or one of its facts was updated. */
  matched(match: Match): void;
  unmatched(match: Match): void;
}

class Terminal extends Node {
  constructor(
    matching: Matching,
    private readonly rule: RulePlan,
    private readonly listener: MatchListener,
  ) {
    super(matching);
  }

  protected take(token: Token): void {
    token.state ??= { rule: this.rule, token, turn: undefined } satisfies Match;
    this.listener.matched(token.state as Match);
  }

  protected override forget(token: Token): void {
    if (token.state) this.listener.unmatched(token.state as Match);
  }
}

/** The partial matches of one rule in one session. */
export class Network {
  readonly joins = new Map<PatternPlan, Join>();
  /** Last first, as each node is built after the one that it leads to. */
  private readonly phases: { at: Place; run: () => void }[] = [];

  constructor(
    readonly rule: RulePlan,
    private readonly matching: Matching,
    listener: MatchListener,
    private readonly wake: () => void,
  ) {
    const terminal = this.phase(new Terminal(matching, rule, listener), rule.at);
    const first = this.build(rule.stages, terminal, false);
    first.receive(new Token(first, new Array<undefined>(rule.frameSize).fill(undefined)));
    this.phases.reverse();
  }

  /** Brings the matches up to date with the changes that its joins were given. */
  run(): void {
    this.matching.pass++;
    this.matching.runtime.heap.spend(this.phases.length / 8);
    for (const { at, run } of this.phases) {
      try {
        run();
      } catch (error) {
        throw placed(error, at);
      }
    }
  }

  private phase<Built extends Node>(node: Built, at: Place): Built {
    this.phases.push({ at, run: () => node.run() });
    return node;
  }

  private build(stages: Stage[], last: Node, oneIsEnough: boolean): Node {
    return stages.reduceRight(
      (next, stage) => this.phase(this.node(stage, next, oneIsEnough && next === last), stage.at),
      last,
    );
  }

  private node(stage: Stage, next: Node, oneIsEnough: boolean): Node {
    const { matching } = this;
    matching.runtime.heap.spend(8);
    switch (stage.kind) {
      case "join": {
        const join = new Join(matching, stage.pattern, next, oneIsEnough, this.wake);
        this.joins.set(stage.pattern, join);
        return join;
      }
      case "from":
        return new From(matching, stage, next);
      case "query":
        return new QueryCall(matching, stage, next, this.wake);
      case "test":
        return new Filter(matching, stage, next);
      case "or": {
        const branches = stage.branches.toReversed().map((x) => this.build(x, next, oneIsEnough));
        return new Fork(matching, branches);
      }
      case "exists":
      case "accumulate": {
        const group = new Group(matching, stage, next);
        this.phases.push({ at: stage.at, run: () => group.conclude() });
        const report = this.phase(new Report(matching, group), stage.at);
        group.inner = this.build(stage.inner, report, stage.kind === "exists");
        return group;
      }
    }
  }
}
