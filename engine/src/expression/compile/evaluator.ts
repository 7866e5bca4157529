import { copyOutChanged, type Form } from "../runtime/convert";
import { located } from "../runtime/failure";
import { isSame } from "../runtime/keys";
import { lookUp } from "../runtime/access";
import { Run, within, type Seen } from "../runtime/run";
import { Facts, Scope } from "../runtime/scope";
import { Callable, isMap, type HostRecord, type Value } from "../runtime/value";
import type { Unit } from "./context";
import { interpret } from "./interpret";
import { generate, type Program } from "./program";

/** A top-level name and its new value; undefined for one that was removed. */
export type Change = [name: string, value: unknown];

/** Evaluates the whole language. Its code is generated when first needed. */
export class Evaluator {
  private plain: Program | undefined;
  private explaining: Program | undefined;

  constructor(private readonly unit: Unit) {}

  /** The same as `run`, but with no code if that can be helped. */
  runCold<T>(facts: object, finish: (value: Value) => T): T {
    const { unit } = this;
    const scope = new Scope(new Facts(facts as HostRecord, false));
    try {
      return within(new Run(unit.options), () => finish(interpret(unit, scope)));
    } catch {
      return this.run(facts, finish);
    }
  }

  /** `finish` turns the value into an answer, within the same limits. */
  run<T>(facts: unknown, finish: (value: Value, scope: Scope) => T, seen?: Seen): T {
    const { unit } = this;
    if (facts != null && !isMap(facts)) throw new TypeError("The facts must be an object.");
    const program = seen
      ? (this.explaining ??= generate(unit, true))
      : (this.plain ??= generate(unit, false));
    const scope = new Scope(new Facts(facts ?? {}, unit.survey.mutates));
    return within(new Run(unit.options, seen), () => {
      try {
        return finish(program(scope), scope);
      } catch (error) {
        const { start, end } = unit.tree.body.at(-1) ?? unit.tree;
        throw located(error, { source: unit.source, start, end });
      }
    });
  }
}

/** The facts that a script assigned or changed, then any of its `variables`. Functions stay behind. */
export function changesIn({ facts }: Scope, form: Form, variables?: Map<string, Value>): Change[] {
  const changed = [...(facts.touched ?? [])].filter(([name, value]) => {
    const before = lookUp(facts.given, name);
    return before === undefined || value === undefined ? before !== value : !isSame(before, value);
  });
  return [...changed, ...(variables ?? [])]
    .filter(([, value]) => !(value instanceof Callable))
    .map(([name, value]) => [
      name,
      value === undefined ? undefined : copyOutChanged(lookUp(facts.given, name), value, form),
    ]);
}
