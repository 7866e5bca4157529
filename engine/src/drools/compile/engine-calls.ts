import { DrlError, unsupported } from "../error";
import { copyJson } from "../java/copy";
import { accessedField } from "../java/properties";
import { add } from "../java/collection-methods";
import { asList, asText, failure, isFields, own, type Value } from "../java/value";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { located, type Code, type Runtime } from "./code";
import { fixedCode } from "./constants";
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

export const CHANNELS = "channels";
const ENGINE = /^(drools|kcontext)$/;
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
  const isEngine = part?.kind === "name" && ENGINE.test(part.name);
  if (!isEngine || scope.setting.part !== "action") return undefined;

  const path = steps.join(".");
  if (path === "rule.name") return { type: "String", run: (_, runtime) => runtime.ruleName };
  if (path === "rule.packageName") return fixedCode(scope.context.file.package, "String");
  if (steps.length === 1 && expression.kind === "call" && FACT_CALLS.has(expression.name)) {
    return compileFactCall(expression, scope);
  }
  if (/^((knowledge|kie)Runtime\.)?halt$/.test(path))
    return effectCode(expression, (runtime) => runtime.halt());
  if (!FOCUS.test(path) || !args[0]) return undefined;
  const group = compileExpression(args[0], scope);
  return effectCode(expression, (runtime, name) => runtime.setFocus(asText(name)), group);
}

/** `kcontext` handed to one of the application's methods, which can learn the rule's name from it. */
export function compileContextArgument(argument: Expression, scope: Scope): Code | undefined {
  const isEngine =
    argument.kind === "name" && ENGINE.test(argument.name) && !scope.knows(argument.name);
  if (!isEngine || scope.setting.part !== "action") return undefined;
  const packageName = scope.context.file.package;
  return { run: (_, runtime) => ({ rule: { name: runtime.ruleName, packageName } }) };
}

/** `channels["audit"].send(x)` adds to the list `audit` in the global `channels`. */
export function compileSend(call: ExpressionOf<"call">, scope: Scope): Code | undefined {
  const { target, args, at } = call;
  if (call.name !== "send" || target?.kind !== "index" || !args[0]) return undefined;
  const isChannel = target.target.kind === "name" && target.target.name === CHANNELS;
  if (!isChannel || scope.knows(CHANNELS) || scope.setting.part !== "action") return undefined;
  const { usedGlobals } = scope.context;
  if (!usedGlobals.has(CHANNELS)) usedGlobals.set(CHANNELS, at);
  const [channel, message] = [
    compileExpression(target.index, scope),
    compileExpression(args[0], scope),
  ];
  return {
    run: located(at, (frame, runtime) => {
      const { globals, heap } = runtime;
      const [channels, name] = [own(globals, CHANNELS), asText(channel.run(frame, runtime))];
      if (!isFields(channels)) throw failure(`The global ${CHANNELS} must be an object, by name.`);
      const sent = asList(own(channels, name) ?? []);
      add(sent, copyJson(message.run(frame, runtime), "A message", heap), heap);
      heap.set(channels, name, sent);
      return null;
    }),
  };
}

function effectCode({ at }: Expression, effect: Effect, argument?: Code): Code {
  return {
    run: located(at, (frame, runtime) => {
      effect(runtime, argument?.run(frame, runtime), argument?.type);
      return null;
    }),
  };
}
