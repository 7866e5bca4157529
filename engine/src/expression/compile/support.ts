import { findElement, findProperty, putElement } from "../runtime/access";
import { call, overload, spread } from "../runtime/calls";
import { noteComparison, noteRead } from "../runtime/explain";
import { fail, Failure, located, type Site } from "../runtime/failure";
import { match, truth } from "../runtime/operators";
import { assignPath, findPath, isBound, type Route } from "../runtime/paths";
import { spend, spendOnObject } from "../runtime/run";
import type { Scope } from "../runtime/scope";
import { elements, pairs } from "../runtime/sequences";
import { requireStack } from "../runtime/stack";
import { concatenate, toText } from "../runtime/text";
import { Callable, Entry, isList, isMap, tuple, type Value } from "../runtime/value";

const STEPS_PER_CATCH = 20;

/** The script's own function at a path, if there is one. A broken path is no error here. */
function ownFunction(scope: Scope, { root, steps }: Route): Callable | undefined {
  let value = scope.find(root);
  for (const step of steps) {
    const canStep =
      typeof step === "number" ? isList(value) : isMap(value) || value instanceof Entry;
    value = value && canStep ? findProperty(value, step) : undefined;
  }
  return value instanceof Callable ? value : undefined;
}

function requireFunction(scope: Scope, route: Route, advise: () => string): Callable {
  return (
    ownFunction(scope, route) ??
    fail(`There is no function ${route.name}`, { as: "FunctionNotFoundException", hint: advise() })
  );
}

function isDefined(scope: Scope, { name }: Route): boolean {
  return scope.variable(name) !== undefined || scope.facts.has(name);
}

/** What a script may catch. A limit goes on up. */
function catchable(error: unknown, site: Site): Failure {
  const failure = located(error, site);
  if (failure.details.isLimit) throw failure;
  spend(STEPS_PER_CATCH);
  return failure;
}

function closure(name: string, arity: Callable["arity"], body: Callable["body"]): Callable {
  spendOnObject();
  return new Callable(name, arity, body);
}

function thrown(value: Value): Failure {
  return value instanceof Failure ? value : new Failure(toText(value), { as: "StandardError" });
}

function failMalformed(reason: string): never {
  fail(reason, { hint: "For the signs themselves, write \\#{." });
}

/** All that generated code can name, beside its constants. */
export const SUPPORT = {
  assignPath,
  call,
  catchable,
  closure,
  concatenate,
  elements,
  failMalformed,
  findElement,
  findPath,
  findProperty,
  isBound,
  isDefined,
  located,
  match,
  noteComparison,
  noteRead,
  overload,
  ownFunction,
  pairs,
  putElement,
  requireFunction,
  requireStack,
  spend,
  spread,
  thrown,
  toText,
  truth,
  tuple,
};
