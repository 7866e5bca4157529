import type { Value } from "../../expression/runtime/value";
import type { LeafRun } from "../../leaves/leaf";
import { copyMembers, setMember, type Members } from "../../roam/copy";
import { outputOf, type Earlier } from "../scope";
import { isMembers, merged, overlaid, ownMember, toJson } from "../values/records";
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
  current(): Value {
    const { facts, refinements } = this;
    let exact = facts;
    if (refinements) {
      for (const { key, shown, exact: value } of refinements) {
        if (facts[key] !== shown) continue;
        if (exact === facts) exact = copyMembers(facts);
        setMember(exact, key, value);
      }
    }
    return Array.isArray(facts[LIST_FACT]) ? ownMember(exact, LIST_FACT) : exact;
  }

  /** Undefined for a step that is not to run. */
  inputOf({ from, role }: StepSettings): Value | undefined {
    if (this.hasStopped && role !== "response") return undefined;
    if (!from) return this.current();
    let input: Value | undefined = role === "response" || from.length === 0 ? {} : undefined;
    for (const name of from) {
      const output = outputOf(this, name);
      if (output !== undefined) input = merged(input ?? {}, output);
    }
    return input;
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
    this.refinements = undefined;
    for (const key in facts) if (!Object.hasOwn(record, key)) delete facts[key];
    for (const key in record) if (record[key] !== facts[key]) this.put(key, record[key] as Value);
  }

  /** The output of a step that has run: by default the facts. */
  note({ name, keep }: StepSettings, output?: Value): void {
    if (name === undefined) return;
    if (!keep) return void this.unkept.push(name);
    const kept = output === undefined ? this.current() : output;
    setMember((this.outputs ??= {}), name, kept === this.facts ? copyMembers(this.facts) : kept);
  }

  private put(key: string, exact: Value): void {
    if (this.refinements?.some((it) => it.key === key)) {
      this.refinements = this.refinements.filter((it) => it.key !== key);
    }
    if (exact == null || key === "$nodes") return void delete this.facts[key];
    const shown = toJson(exact);
    setMember(this.facts, key, shown);
    if (!Object.is(shown, exact)) (this.refinements ??= []).push({ key, shown, exact });
  }
}
