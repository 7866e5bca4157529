import type { Expression } from "../../expression/syntax/tree";
import { CONTEXT, ENTER, FILTER, FOR, FUNCTION, QUANTIFY, SEQUENCE } from "../operations";
import type { NodeOf } from "../syntax/tree";
import { ANY } from "../values/types";
import type { Lowering } from "./lowering";
import type { Scope, Variable } from "./scope";

// The forms that bring variables of their own.

export function lowerFilter(
  l: Lowering,
  node: NodeOf<"filter">,
  scope: Scope,
  isStrict: boolean,
): Expression {
  const { make } = l;
  const target = l.lower(node.target, scope);
  const item = l.declared.variable("item", scope, true);
  const test = make.lambda(node.test, [item.id], l.lower(node.test, item));
  return make.apply(node, FILTER, make.constant(node, isStrict), target, test);
}

export function lowerLoop(
  l: Lowering,
  node: NodeOf<"loop">,
  outer: Scope,
  isStrict: boolean,
): Expression {
  const { make, declared } = l;
  const ids: string[] = [];
  let scope = outer;
  const domains = node.over.map(({ name, from, to }) => {
    const first = l.lower(from, scope);
    const domain = to ? make.apply(from, SEQUENCE, first, l.lower(to, scope)) : first;
    const lambda = make.lambda(from, [...ids], domain);
    scope = declared.variable(name, scope);
    ids.push(scope.id);
    return lambda;
  });
  if (node.keyword !== "for") {
    const settings = [node.keyword === "some", isStrict].map((is) => make.constant(node, is));
    const test = make.lambda(node.body, ids, l.lower(node.body, scope));
    return make.apply(node, QUANTIFY, ...settings, test, ...domains);
  }
  const partial = declared.variable("partial", scope);
  const body = make.lambda(node.body, [...ids, partial.id], l.lower(node.body, partial));
  return make.apply(node, FOR, make.constant(node, partial.isUsed), body, ...domains);
}

/** An entry sees those before it, and a function also itself. */
export function lowerContext(l: Lowering, node: NodeOf<"context">, outer: Scope): Expression {
  const { make, declared } = l;
  const variables: Variable[] = [];
  const values = node.entries.map(([key, value]) => {
    const before = variables.at(-1) ?? outer;
    const own = declared.variable(key, before);
    variables.push(own);
    return l.lower(value, value.type === "function" ? own : before);
  });
  const keys = make.constant(
    node,
    node.entries.map(([key]) => key),
  );
  if (!variables.some(({ isUsed }) => isUsed)) return make.apply(node, CONTEXT, keys, ...values);
  const steps = variables.map(({ id }, at) => make.declare(node, id, values[at]!));
  const result = make.apply(
    node,
    CONTEXT,
    keys,
    ...variables.map(({ id }) => make.variable(node, id)),
  );
  return make.apply(node, ENTER, make.lambda(node, [], ...steps, result));
}

export function lowerFunction(l: Lowering, node: NodeOf<"function">, outer: Scope): Expression {
  const { make, declared } = l;
  let scope = outer;
  const ids = node.params.map(({ name }) => (scope = declared.variable(name, scope)).id);
  const params = node.params.map(({ name, type }) => ({ name, type: type ? l.type(type) : ANY }));
  const body = make.lambda(node, ids, l.lower(node.body, scope));
  return make.apply(node, FUNCTION, make.constant(node, params), body);
}
