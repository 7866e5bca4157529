import { DrlError, unsupported } from "../error";
import { asList } from "../java/value";
import { ACCUMULATORS, collect } from "../match/accumulators";
import type { Aggregate } from "../syntax/tree";
import { located } from "./code";
import { compileExpression, metered } from "./expression";
import type { AggregatePlan } from "./plan";
import type { Scope } from "./scope";
import { compileSteps } from "./statements";

/** `inside` holds what the accumulate's conditions bind, and `outer` gets its result. */
export function compileAggregate(
  aggregate: Aggregate,
  inside: Scope,
  outer: Scope,
  java: boolean,
): AggregatePlan {
  const { name, at, argument, code } = aggregate;
  if (code) return compileOwnCode(code, inside, java);
  const known = ACCUMULATORS.get(aggregate.function);
  if (!known) return compileOwnFunction(aggregate, inside, outer);
  if (!argument && aggregate.function !== "count") {
    throw new DrlError("syntax", `${aggregate.function} needs a value, as in sum($price).`, at);
  }
  let { type } = known;
  const value = metered(inside, () => {
    const compiled = argument && compileExpression(argument, inside);
    type ??= compiled?.type;
    return located(at, compiled?.run ?? (() => null));
  });
  if (inside.context.classes.constantsOf(type)) {
    throw unsupported(`${aggregate.function} of an enum`, at, "Use its ordinal().");
  }
  const slot = name ? outer.bind(name, at, { type }) : outer.setting.slots.fresh();
  return { slot, value, start: known.start };
}

/** One of the application's accumulate functions is described as a function of the whole list. */
function compileOwnFunction(aggregate: Aggregate, inside: Scope, outer: Scope): AggregatePlan {
  const { name, at, argument, function: called } = aggregate;
  const { methods, uses } = inside.context;
  const method = methods.static("", called, 1);
  const state = method ? "described" : "lacking";
  uses.note({
    kind: "method",
    owner: "",
    name: called,
    at,
    state,
    arguments: ["values"],
    isStatic: true,
  });
  if (!method) {
    const remedy = `Use ${[...ACCUMULATORS.keys()].join(", ")}, or describe it as a method of a list.`;
    throw unsupported(`the accumulate function ${called}`, at, remedy);
  }
  const value = metered(inside, () =>
    argument ? compileExpression(argument, inside).run : () => null,
  );
  return {
    slot: name ? outer.bind(name, at, {}) : outer.setting.slots.fresh(),
    value,
    start: collect,
    finish: (values, _, runtime) => method.invoke(null, [values], runtime),
  };
}

/** It keeps each match's variables, and runs the code over all of them whenever they change. */
function compileOwnCode(
  code: NonNullable<Aggregate["code"]>,
  inside: Scope,
  java: boolean,
): AggregatePlan {
  const slots = Array.from(inside.variables.values(), ({ slot }) => slot);
  const scope = inside.child({ part: "eval", java });
  const init = compileSteps(code.init, scope);
  const action = compileSteps(code.action, scope);
  const result = metered(scope, () => compileExpression(code.result, scope).run);
  return {
    slot: scope.setting.slots.fresh(),
    value: (frame) => slots.map((slot) => frame[slot]),
    start: collect,
    finish(matches, outerFrame, runtime) {
      const frame = outerFrame.slice();
      init(frame, runtime);
      for (const values of asList(matches)) {
        slots.forEach((slot, index) => (frame[slot] = asList(values)[index]));
        action(frame, runtime);
      }
      return result(frame, runtime);
    },
  };
}
