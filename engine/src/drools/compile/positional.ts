import { DrlError } from "../error";
import type { Binding, Expression, Pattern } from "../syntax/tree";
import { onThis } from "./comparisons";
import { isConstantName } from "./constants";
import type { Scope } from "./scope";

/** Whether it is a name that has no value yet, and so is to be given one. */
export function isOpenVariable(expression: Expression, scope: Scope): boolean {
  if (expression.kind !== "name") return false;
  const { name } = expression;
  return scope.find(name)?.isOpen ?? !(scope.knows(name) || isConstantName(name, scope));
}

/** The fields that `Type(a, b;)` fills, or undefined if their order is not known. */
export function positionsOf(
  { type, at, positional = [] }: Pattern,
  { context }: Scope,
): string[] | undefined {
  if (positional.length === 0) return [];
  const declared = context.types
    .get(type)
    ?.fields.toSorted((a, b) => (a.position ?? 1e9) - (b.position ?? 1e9))
    .map(({ name }) => name);
  const fields = declared ?? context.description(type)?.positions;
  const isEnough = fields !== undefined && fields.length >= positional.length;
  if (declared && !isEnough) {
    throw new DrlError("invalid", `${type} has only these fields: ${declared.join(", ")}.`, at);
  }
  const state = isEnough ? "described" : "lacking";
  if (!declared) context.uses.note({ kind: "positions", owner: type, name: "", at, state });
  return isEnough ? fields : undefined;
}

/** Rewrites positional arguments and `:=` as bindings where a variable is open, else as `==`. */
export function unified(pattern: Pattern, fields: string[] | undefined, scope: Scope): Pattern {
  const bindings: Binding[] = [];
  const constraints = [...pattern.constraints];
  const unify = (value: Expression, other: Expression): void => {
    const { at } = other;
    const name = other.kind === "name" ? other.name : "";
    if (isOpenVariable(other, scope) && !bindings.some((each) => each.name === name)) {
      const isNamesake = value.kind === "name" && value.name === name;
      bindings.push({ at, name, value: isNamesake ? onThis(value) : value });
    } else {
      constraints.push({
        kind: "compare",
        at,
        operator: "==",
        negated: false,
        left: value,
        right: other,
      });
    }
  };
  pattern.positional?.forEach((argument, index) => {
    const { at } = argument;
    const name = fields?.[index];
    unify(
      name
        ? onThis({ kind: "name", at, name })
        : { kind: "literal", at, value: null, text: "null" },
      argument,
    );
  });
  for (const binding of pattern.bindings) {
    const { at, name, value, unifies } = binding;
    if (unifies) unify(value, { kind: "name", at, name });
    else bindings.push(binding);
  }
  return { ...pattern, bindings, constraints };
}
