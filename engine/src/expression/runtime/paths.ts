import type { Path } from "../syntax/tree";
import { pathName } from "../syntax/walk";
import { findProperty, forgivesMissing, putElement } from "./access";
import { noteRead } from "./explain";
import { fail, NIL_HINT } from "./failure";
import { run } from "./run";
import type { Scope } from "./scope";
import { isValueMap, type Value } from "./value";

/** A path, taken apart once at compile time. */
export interface Route {
  name: string;
  root: string;
  steps: readonly (string | number)[];
}

/** Engines keep one copy of each property name, which then compares by address. */
export function intern(text: string): string {
  return Object.keys({ [text]: 0 })[0] ?? text;
}

export function routeOf(keys: Path["keys"]): Route {
  const [root, ...steps] = keys;
  return {
    name: intern(pathName(keys)),
    root: intern(root),
    steps: steps.map((step) => (typeof step === "string" ? intern(step) : step)),
  };
}

function follow(
  start: Value | undefined,
  { name, root, steps }: Route,
  count: number,
): Value | undefined {
  let value = start;
  for (let at = 0; at < count; at++) {
    if (value == null) {
      if (forgivesMissing()) return undefined;
      fail(`Cannot reach ${name}, as ${pathName([root, ...steps.slice(0, at)])} is missing`, {
        hint: NIL_HINT,
      });
    }
    value = findProperty(value, steps[at] ?? "");
  }
  return value;
}

/** Undefined when the last key is absent. A fact whose name has the dots in it comes first. */
export function findPath(scope: Scope, route: Route): Value | undefined {
  const { name, root, steps } = route;
  const variable = scope.variable(root);
  if (variable !== undefined)
    return steps.length ? follow(variable, route, steps.length) : variable;
  let value = scope.facts.get(name);
  if (value === undefined && steps.length)
    value = follow(scope.facts.get(root), route, steps.length);
  // A module, or `eval` with a map, reads no facts.
  if (run.seen && !isValueMap(scope.facts.given)) noteRead(name, value);
  return value;
}

export function isBound(scope: Scope, { name, root }: Route): boolean {
  return scope.variable(root) !== undefined || scope.facts.has(root) || scope.facts.has(name);
}

export function assignPath(scope: Scope, route: Route, value: Value): void {
  const { name, root, steps } = route;
  const last = steps.at(-1);
  if (last === undefined) return scope.assign(root, value);
  if (scope.variable(root) === undefined && scope.facts.has(name))
    return scope.facts.set(name, value);
  const parent = follow(scope.find(root), route, steps.length - 1);
  if (parent == null) {
    const missing = pathName([root, ...steps.slice(0, -1)]);
    fail(`Cannot set ${name}, as ${missing} is missing`, {
      hint: `Set ${missing} = seq.map() first.`,
    });
  }
  putElement(parent, last, value);
}
