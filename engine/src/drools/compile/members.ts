import { unsupported } from "../error";
import { get, position } from "../java/collection-methods";
import type { Heap } from "../java/heap";
import { RETURN_TYPES } from "../java/methods";
import { kindOf } from "../java/types";
import { describe, failure, isFields, type Value } from "../java/value";
import type { Expression, ExpressionOf, NullPolicy } from "../syntax/tree";
import { located, type Code, type Run } from "./code";
import {
  compileConstant,
  freePath,
  isAllCaps,
  isCapitalised,
  isClassPath,
  isDescribedConstant,
  isNestedConstant,
  noteEnumField,
} from "./constants";
import { compileExpression } from "./expression";
import { readVariable, variableOf } from "./names";
import type { Scope, Variable } from "./scope";

/** Compiles what stands before a dot, noting the field if that is a fact. */
export function compileHolder(target: Expression, field: string | undefined, scope: Scope): Code {
  const variable = variableOf(target, scope);
  if (!variable) return compileExpression(target, scope);
  scope.watch(variable, field);
  return readVariable(variable, target.at, scope);
}

/** Whether a path ends before the dot. `shortValue` then gives what it yields. */
export function stopsAt(holder: Value, onNull: NullPolicy): boolean {
  return holder === undefined || (holder === null && onNull !== "error");
}

export function shortValue(holder: Value, onNull: NullPolicy): Value {
  return holder === null && onNull === "null" ? null : undefined;
}

export function compileMember(member: ExpressionOf<"member">, scope: Scope): Code {
  const { target, name, at } = member;
  const path = freePath(target, scope);
  if (path && isNestedConstant([...path, name], scope))
    return compileConstant([...path, name], at, scope);
  if (!path || !isClassPath(path, scope)) return readMember(member, scope);
  if (name === "class") throw unsupported("reflection (.class)", at);

  const { self } = scope.setting;
  const [root = ""] = path;
  const mayBeField =
    self && isCapitalised(root) && !isAllCaps(name) && !isDescribedConstant([...path, name], scope);
  if (!mayBeField) return compileConstant([...path, name], at, scope);
  const isKnownClass = scope.context.file.imports.has(root);
  if (!isCapitalised(name) && !isKnownClass) return readMember(member, scope);
  const constant = compileConstant([...path, name], at, scope);
  if (scope.context.types.has(self.type ?? "") || path.length > 1) return constant;

  // `Address.City` is a field's field and `Status.Open` a constant, but only a fact can tell.
  const holder = readPossibleField(root, self, scope);
  const property = scope.context.property(name);
  return {
    constant: constant.constant,
    run: (frame, runtime) => {
      const value = holder(frame, runtime);
      return isFields(value) ? property.read(value, runtime.heap) : constant.run(frame, runtime);
    },
  };
}

function readPossibleField(name: string, self: Variable, scope: Scope): Run {
  const property = scope.context.property(name);
  scope.setting.reads.self = true;
  scope.watch(self, name);
  return (frame, { heap }) => property.stored(frame[self.slot], heap);
}

function readMember({ target, name, at, onNull }: ExpressionOf<"member">, scope: Scope): Code {
  const holder = compileHolder(target, name, scope);
  const property = scope.context.property(name);
  noteEnumField(holder, name, at, scope);
  const isMethod = kindOf(holder.type) !== undefined || name.endsWith("Value");
  return {
    type:
      scope.context.fieldType(holder.type, name, at) ??
      (isMethod ? RETURN_TYPES.get(name) : undefined),
    run: located(at, (frame, runtime) => {
      const value = holder.run(frame, runtime);
      return stopsAt(value, onNull)
        ? shortValue(value, onNull)
        : property.read(value, runtime.heap, holder.type);
    }),
  };
}

export function readItem(holder: Value, index: Value, heap: Heap): Value {
  if (holder === undefined) return undefined;
  if (isFields(holder)) return get(holder, index, heap);
  if (!Array.isArray(holder)) throw failure(`Expected a list or map, not ${describe(holder)}.`);
  const items = heap.view(holder);
  return items[position(items, index)];
}

export function compileIndex({ target, index, at }: ExpressionOf<"index">, scope: Scope): Code {
  const holder = compileHolder(target, undefined, scope);
  const key = compileExpression(index, scope);
  return {
    run: located(at, (frame, runtime) =>
      readItem(holder.run(frame, runtime), key.run(frame, runtime), runtime.heap),
    ),
  };
}
