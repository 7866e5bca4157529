import { FeelError, unsupported } from "./feel/feel-error";
import type { FeelFunction } from "./feel/functions";
import { withNames, type Scope } from "./feel/scope";
import { listOf, recordOf, truthOf, valueOf, type Term } from "./feel/term";
import { readFeel } from "./feel/translate";
import { isLogic, logicOf, nameOf } from "./model";
import { translated } from "./place";
import { child, childrenNamed, textIn, type XmlElement } from "./xml";

const NULL: Term = { code: "nil", guards: [], constant: null };

/** A boxed expression other than a table, as one expression. */
export function boxedTerm(logic: XmlElement | undefined, scope: Scope): Term {
  switch (logic?.name) {
    case undefined:
      return NULL;
    case "literalExpression":
      return translated(logic, (feel) => (feel ? readFeel(feel, scope) : NULL));
    case "list":
      return listOf(logic.children.filter(isLogic).map((item) => boxedTerm(item, scope)));
    case "context":
      return contextTerm(logic, scope);
    case "conditional": {
      const part = (name: string): Term => boxedTerm(logicOf(child(logic, name)), scope);
      const code = `(${truthOf(part("if")).yes} ? ${valueOf(part("then"))} : ${valueOf(part("else"))})`;
      return { code, guards: [] };
    }
    case "invocation": {
      const name = invokedName(logic);
      const called = scope.functions.get(name) ?? unsupported(`Invoking "${name}"`);
      const bound = bindingsOf(logic, scope);
      return called.call(
        (called.parameters ?? []).map((parameter) => bound.get(parameter) ?? NULL),
      );
    }
    case "decisionTable":
      return unsupported("A decision table inside another expression");
    default:
      return unsupported(`The boxed expression <${logic?.name}>`);
  }
}

export function invokedName(invocation: XmlElement): string {
  return textIn(child(invocation, "literalExpression"));
}

export function bindingsOf(invocation: XmlElement, scope: Scope): Map<string, Term> {
  return new Map(
    childrenNamed(invocation, "binding").map((binding) => [
      nameOf(child(binding, "parameter")),
      boxedTerm(logicOf(binding), scope),
    ]),
  );
}

/** Each entry sees those before it. An entry without a name is the result. */
function contextTerm(context: XmlElement, scope: Scope): Term {
  const entries: [string, Term][] = [];
  for (const entry of childrenNamed(context, "contextEntry")) {
    const term = boxedTerm(logicOf(entry), withNames(scope, entries));
    if (!child(entry, "variable")) return term;
    entries.push([nameOf(child(entry, "variable")), term]);
  }
  return recordOf(entries);
}

/** A business knowledge model as a function, whose body is written out at each call. */
export function knowledgeFunction(knowledge: XmlElement, scope: () => Scope): FeelFunction {
  const logic = child(knowledge, "encapsulatedLogic");
  const parameters = childrenNamed(logic, "formalParameter").map(nameOf);
  let isRunning = false;
  return {
    parameters,
    arity: [parameters.length, parameters.length],
    call(args) {
      if (isRunning)
        throw new FeelError(`"${nameOf(knowledge)}" calls itself, which is not supported.`);
      const kind = logic?.attributes.kind ?? "FEEL";
      if (kind !== "FEEL") unsupported(`A ${kind} function`);
      isRunning = true;
      const bound = parameters.map((name, at) => [name, args[at]!] as const);
      const term = boxedTerm(logicOf(logic), withNames(scope(), bound));
      isRunning = false;
      return term;
    },
  };
}
