import type { Budget } from "../../budget";
import type { LeafRun } from "../../leaves/leaf";
import { copyMembers, type Members } from "../../roam/copy";
import { Facts } from "../../roam/facts";
import { roamOver, type Roam, type RoamMeta } from "../../roam/roam";
import type { Allowance } from "../../script/limits";
import { matchesOf, resultOf } from "../../solutions/results";
import { Fault } from "../fault";
import { missingRuleMessage } from "../link/link-problems";
import type { LinkedNode } from "../link/linked-node";
import type { Answer, NodeWindow, Rule } from "../model";
import { recursAt } from "../recurrence";
import type { TraceStep } from "../trace";
import { enter } from "./enter";
import { Failure } from "./failure";
import type { Occasion } from "./occasion";
import { STATES, type Outcome } from "./outcome";
import { Recorder, type Parent } from "./recorder";

const DEFAULT_MAX_STEPS = 5_000_000;
/** With a budget, a run gets its steps this many at a time, and pays for each lot. */
const STEPS_AT_A_TIME = 64;

/** The state of one rule's run. Nothing in it is shared with another run. */
export class Run extends Facts implements LeafRun {
  declare readonly occasion: Occasion;
  /** Undefined for a run by `nid`. */
  declare readonly rule: Rule | undefined;
  declare recorder: Recorder | undefined;
  declare stepsLeft: number;
  /** The steps that `stepsLeft` has yet to be given. */
  declare stepsHeld: number;
  declare logs: string[] | undefined;
  /** True once a parallel group has answered while some of its children still run. */
  declare hasStragglers: boolean;
  declare readonly allowance: Allowance | undefined;

  constructor(occasion: Occasion, rule: Rule | undefined, topLevel: Members) {
    super(topLevel);
    this.occasion = occasion;
    this.rule = rule;
    this.recorder = undefined;
    const steps = occasion.options.maxSteps ?? DEFAULT_MAX_STEPS;
    this.stepsLeft = occasion.budget ? 0 : steps;
    this.stepsHeld = occasion.budget ? steps : 0;
    this.logs = undefined;
    this.hasStragglers = false;
    this.allowance = undefined;
  }

  /** Begins another run of a request that has no budget, and asks for no more than its answer. */
  restart(ts: number | undefined): void {
    this.stepsLeft = this.occasion.options.maxSteps ?? DEFAULT_MAX_STEPS;
    this.logs = undefined;
    this.occasion.setClock(ts);
  }

  /**
   * Generated code hands the run on through this. Storing new facts in a run that has lasted makes
   * work for the garbage collector, so the lane leaves that until something needs them.
   */
  holding(topLevel: Members): this {
    if (this.data !== topLevel) this.data = topLevel;
    return this;
  }

  get ts(): number {
    return this.occasion.now();
  }

  get budget(): Budget | undefined {
    return this.occasion.budget;
  }

  /** What to log; nothing without a logger. */
  get debug(): number {
    if (!this.occasion.options.logger) return 0;
    return this.rule ? this.rule.debug : (this.occasion.request.debug ?? 0);
  }

  isOutside(window: NodeWindow | undefined): boolean {
    if (!window) return false;
    if (window.repeat && !recursAt(window.repeat, this.ts)) return true;
    return this.ts < (window.start ?? -Infinity) || this.ts > (window.end ?? Infinity);
  }

  roam(step?: TraceStep): Roam {
    return roamOver({ facts: this, notes: step, meta: () => this.meta() });
  }

  shared(key: string): unknown {
    const leaf = this.occasion.rules.lookup(key)?.root?.leaf;
    if (!leaf || leaf.prepared.provide) return leaf?.prepared.provide?.();
    // A host may put a leaf of its own in place of a list that it will not load.
    return leaf.problems.length > 0 ? undefined : leaf.prepared.run(this, undefined, false);
  }

  log(line: string): void {
    (this.logs ??= []).push(line);
  }

  call(id: number, step: TraceStep | undefined, mayWait: boolean): Answer | Promise<Answer> {
    const root = this.rootToCall(id);
    if (!root) return "NONE";
    const outcome = enter(root, this, callerOf(step, id), mayWait);
    return typeof outcome === "number" ? STATES[outcome] : outcome.then((late) => STATES[late]);
  }

  callAside(id: number, step: TraceStep | undefined, mayWait: boolean, left: Allowance): unknown {
    const root = this.rootToCall(id);
    if (!root) return null;
    const { occasion } = this;
    const aside = new Run(occasion, occasion.rules.byId.get(id)?.rule, copyMembers(this.data));
    // A result is read off the steps, so the called rule is always explained.
    const recorder = new Recorder();
    const { stepsLeft, stepsHeld } = this;
    Object.assign(aside, { recorder, stepsLeft, stepsHeld, allowance: left });
    const result = (): unknown => resultOf(matchesOf(root, recorder.steps));
    const rejoin = (): void => {
      this.stepsLeft = aside.stepsLeft;
      this.stepsHeld = aside.stepsHeld;
      for (const line of aside.logs ?? []) this.log(line);
      this.recorder?.addAside(recorder);
    };
    let outcome: Outcome | Promise<Outcome> | undefined;
    try {
      outcome = enter(root, aside, callerOf(step, id), mayWait);
      return outcome instanceof Promise ? outcome.then(result).finally(rejoin) : result();
    } finally {
      if (!(outcome instanceof Promise)) rejoin();
    }
  }

  /** Nodes that are shared at many levels can multiply a small rule into endless work. */
  outOfSteps(node: number): void {
    const left = this.stepsLeft + this.stepsHeld;
    if (left >= 0) {
      const used = STEPS_AT_A_TIME - this.stepsLeft;
      this.stepsLeft = Math.min(left, STEPS_AT_A_TIME);
      this.stepsHeld = left - this.stepsLeft;
      try {
        return this.budget?.spend(used);
      } catch (fault) {
        throw Failure.of(fault, node);
      }
    }
    const limit = this.occasion.options.maxSteps ?? DEFAULT_MAX_STEPS;
    const message = `The run passed ${limit} steps. Share fewer nodes, or raise "maxSteps".`;
    throw Failure.of(new Fault("too_many_steps", message, true), node);
  }

  /** Undefined for a rule that is switched off or outside its window. */
  private rootToCall(id: number): LinkedNode | undefined {
    const called = this.occasion.rules.byId.get(id);
    if (!called?.root) throw new Fault("missing_rule", missingRuleMessage(id));
    return called.rule.enabled && !this.isOutside(called.rule.window) ? called.root : undefined;
  }

  private meta(): RoamMeta {
    const { id, scene, nid } = this.occasion.request;
    return {
      id: this.rule?.id ?? null,
      scene: (!id && scene) || null,
      nid: this.rule ? null : (nid ?? null),
      ts: this.ts,
      traceId: this.occasion.traceId(),
      debug: this.debug,
      process: this.recorder?.process ?? "",
    };
  }
}

function callerOf(step: TraceStep | undefined, calledRule: number): Parent | undefined {
  return step && { node: step.node, calledRule };
}
