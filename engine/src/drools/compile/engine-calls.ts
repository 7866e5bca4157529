import { DrlError, unsupported } from "../error";
import { accessedField } from "../java/properties";
import { asText, type Value } from "../java/value";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { located, type Code, type Runtime } from "./code";
import { compileExpression } from "./expression";
import type { Scope } from "./scope";

type Effect = (runtime: Runtime, argument: Value, type?: string) => void;

const FACT_CALLS = new Map<string, Effect>([
  ["insert", (runtime, fact, type) => runtime.insert(fact, false, type)],
  ["insertLogical", (runtime, fact, type) => runtime.insert(fact, true, type)],
  ["update", (runtime, fact) => runtime.update(fact)],
  ["delete", (runtime, fact) => runtime.remove(fact)],
  ["setFocus", (runtime, group) => runtime.setFocus(asText(group))],
  ["retract", (runtime, fact) => runtime.remove(fact)],
]);

const FOCUS = /^(setFocus\(_\)|(knowledge|kie)Runtime\.agenda\.agendaGroup\(_\)\.setFocus)$/;

/** `insert(x)` and its kin. */
export function compileFactCall(call: ExpressionOf<"call">, scope: Scope): Code | undefined {
  const { name, args, at } = call;
  const effect = FACT_CALLS.get(name);
  if (!effect) return undefined;
  if (scope.setting.part !== "action") {
    throw new DrlError("invalid", `${name} belongs in a rule's actions, after "then".`, at);
  }
  if (!args[0] || args.length > 1) throw unsupported(`${name} with ${args.length} arguments`, at);
  const fact = compileExpression(args[0], scope);
  if (name.startsWith("insert")) scope.context.insertedTypes.add(fact.type ?? "");
  return effectCode(call, effect, fact);
}

/** The calls on `drools` and `kcontext` that are in the subset. */
export function compileDroolsCall(expression: Expression, scope: Scope): Code | undefined {
  const steps: string[] = [];
  const args: Expression[] = [];
  let part: Expression | undefined = expression;
  for (; part?.kind === "call" || part?.kind === "member"; part = part.target) {
    if (steps.length === 4) return undefined;
    const given = part.kind === "call" ? part.args : [];
    steps.unshift((accessedField(part.name, "get") ?? part.name) + "(_)".repeat(given.length));
    if (given[0]) args.push(given[0]);
  }
  const isEngine = part?.kind === "name" && /^(drools|kcontext)$/.test(part.name);
  if (!isEngine || scope.setting.part !== "action") return undefined;

  const path = steps.join(".");
  if (path === "rule.name") return { type: "String", run: (_, runtime) => runtime.ruleName };
  if (path === "halt") return effectCode(expression, (runtime) => runtime.halt());
  if (!FOCUS.test(path) || !args[0]) return undefined;
  const group = compileExpression(args[0], scope);
  return effectCode(expression, (runtime, name) => runtime.setFocus(asText(name)), group);
}

function effectCode({ at }: Expression, effect: Effect, argument?: Code): Code {
  return {
    run: located(at, (frame, runtime) => {
      effect(runtime, argument?.run(frame, runtime), argument?.type);
      return null;
    }),
  };
}
