import type { Value } from "../../expression/runtime/value";
import type { LeafRun } from "../../leaves/leaf";
import type { Copier } from "../../roam/copier";
import { copyMembers, setMember, type Members } from "../../roam/copy";
import { outputOf, type Earlier } from "../scope";
import { gatheredEnds, isMembers, merged, overlaid, ownMember, toJson } from "../values/records";
import { LIST_FACT, type StepSettings } from "./settings";

/** A fact that says less than ZEN knows of it: all of a number's digits, or that it is a date. */
interface Refinement {
  key: string;
  shown: unknown;
  exact: Value;
}

/**
 * One run's way through a model. The facts stay JSON, so that any other node can stand between two
 * steps. What JSON cannot hold is kept beside a fact for as long as no such node changes that fact.
 */
export class Flow implements Earlier {
  outputs: Members | undefined = undefined;
  unkept: string[] = [];
  hasStopped = false;
  /** What a calling step has handed over, which need not be a record. */
  given: Value | undefined = undefined;
  private refinements: Refinement[] | undefined = undefined;

  constructor(readonly facts: Members) {}

  static of(run: LeafRun): Flow {
    const { flow, data } = run;
    return flow instanceof Flow && flow.facts === data ? flow : (run.flow = new Flow(data));
  }

  /** For a model that the same run has been through before. */
  restart(): void {
    if (this.unkept.length > 0) this.unkept = [];
    this.outputs = this.given = undefined;
    this.hasStopped = false;
  }

  /** The facts as ZEN's values. It may be the facts themselves, which the next change reaches. */
  current(copier?: Copier): Value {
    const { facts, refinements } = this;
    let exact = facts;
    if (refinements) {
      for (const { key, shown, exact: value } of refinements) {
        if (facts[key] !== shown) continue;
        if (exact === facts) exact = copier ? copier.copy(facts) : copyMembers(facts);
        setMember(exact, key, value);
      }
    }
    return Array.isArray(facts[LIST_FACT]) ? ownMember(exact, LIST_FACT) : exact;
  }

  /** Undefined for a step that is not to run. */
  inputOf({ from, role }: StepSettings, copier?: Copier): Value | undefined {
    if (this.hasStopped && role !== "response") return undefined;
    if (!from) return this.current(copier);
    const outputs = from
      .map((name) => outputOf(this, name))
      .filter((output) => output !== undefined);
    if (role === "response" && outputs.length > 1) return gatheredEnds(outputs);
    const runs = outputs.length > 0 || from.length === 0 || role === "response";
    return runs ? outputs.reduce(merged, {}) : undefined;
  }

  /** Lays a record over the facts, of which `input` is the `current` form. */
  change(input: Members, result: Members): void {
    for (const key in result) {
      const value = result[key] as Value;
      const isNew = value === null || input[key] === undefined;
      this.put(key, isNew ? value : overlaid(ownMember(input, key), value));
    }
  }

  /** Makes an output the facts. */
  replace(output: Value): void {
    const { facts } = this;
    if (output === facts) return;
    const record = Array.isArray(output)
      ? { [LIST_FACT]: output }
      : isMembers(output)
        ? output
        : {};
    this.clear();
    for (const key in record) this.put(key, record[key] as Value);
  }

  /** From the last, which V8 removes without giving up the record's shape. */
  clear(): void {
    const keys = Object.keys(this.facts);
    for (let at = keys.length - 1; at >= 0; at--) delete this.facts[keys[at]!];
    this.refinements = undefined;
  }

  /** The output of a step that has run: by default the facts. */
  note({ name, keep }: StepSettings, output?: Value): void {
    if (name === undefined) return;
    if (!keep) return void this.unkept.push(name);
    const kept = output === undefined ? this.current() : output;
    setMember((this.outputs ??= {}), name, kept === this.facts ? copyMembers(this.facts) : kept);
  }

  /** What the fact is to hold for this value, whose exact form is then kept beside it. */
  shown(key: string, exact: Value): unknown {
    const { refinements } = this;
    if (refinements) {
      for (let at = 0; at < refinements.length; at++)
        if (refinements[at]!.key === key) refinements.splice(at, 1);
    }
    if (typeof exact !== "object" && exact !== 0) return exact;
    const shown = toJson(exact);
    if (!Object.is(shown, exact)) (this.refinements ??= []).push({ key, shown, exact });
    return shown;
  }

  private put(key: string, exact: Value): void {
    const shown = key === "$nodes" ? null : this.shown(key, exact);
    if (shown == null) delete this.facts[key];
    else setMember(this.facts, key, shown);
  }
}
