import type { Expression, Span } from "../../expression/syntax/tree";
import { FACT, MEMBER, MEMBER_OR } from "../operations";
import type { FeelNode, NodeOf } from "../syntax/tree";
import { ANY } from "../values/types";
import type { Lowering } from "./lowering";
import { findIn, type Scope } from "./scope";

/** True if a variable or a declaration has this name. */
export function isBound({ declared, within }: Lowering, name: string, scope: Scope): boolean {
  const { values, facts } = declared.declarations;
  const isDeclared = [values, facts].some((among) => declared.qualified(name, within, among));
  return isDeclared || findIn(scope, name).variable !== undefined;
}

/** `a.b.c`, as far as it leads through a fact's records, is read in one go. */
export function lowerPath(l: Lowering, node: FeelNode, scope: Scope): Expression {
  const members: string[] = [];
  let root = node;
  for (; root.type === "member"; root = root.target) members.unshift(root.name);
  const start = root.type === "name" ? lowerName(l, root, members, scope) : l.lower(root, scope);
  return members.reduce(
    (target, name) => l.make.apply(node, MEMBER, target, l.make.constant(node, name)),
    start,
  );
}

/** Takes from `members` those that it reads along with the name. */
function lowerName(l: Lowering, node: NodeOf<"name">, members: string[], scope: Scope): Expression {
  const { make, declared, within } = l;
  const { name } = node;
  const { items, variable } = findIn(scope, name);
  const own = declared.qualified(name, within, declared.declarations.values);
  let value: Expression;
  if (variable) {
    variable.isUsed = true;
    value = make.variable(node, variable.id);
  } else if (own) {
    value = make.variable(
      node,
      declared.value(own, (reason, hint) => make.problem(node, reason, hint)),
    );
  } else if (name === "?") {
    throw make.problem(node, "“?” stands only in a test", "Name a fact.");
  } else value = lowerFact(l, node, name, items.length > 0 ? undefined : members);
  return items.reduceRight(
    (otherwise, { id }) =>
      make.apply(node, MEMBER_OR, make.variable(node, id), make.constant(node, name), otherwise),
    value,
  );
}

/** `members` is undefined inside a filter, where the name more likely belongs to the item. */
function lowerFact(l: Lowering, at: Span, name: string, members: string[] | undefined): Expression {
  const { make, declared, within } = l;
  const { facts } = declared.declarations;
  const fact = facts.get(declared.qualified(name, within, facts) ?? name);
  const keys = [...(fact?.keys ?? [name])];
  let type = fact ? declared.typeOfFact(fact) : ANY;
  while (members?.[0] !== undefined && (type.kind === ANY.kind || type.members?.has(members[0]))) {
    type = type.members?.get(members[0]) ?? ANY;
    keys.push(members.shift()!);
  }
  if (fact || members) declared.reads.add(keys.join("."));
  const path = declared.path({ keys, type, isChecked: fact?.role === "input" });
  return make.apply(at, FACT, make.facts(at), make.constant(at, path));
}
