import { DrlError } from "../error";
import { position, put } from "../java/collection-methods";
import { asList, isFields, type Value } from "../java/value";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { located, type Code, type Frame, type Run, type Runtime } from "./code";
import { checkNotNumeric } from "./constants";
import { combine, compileExpression, convert } from "./expression";
import { readItem } from "./members";
import { compileName } from "./names";
import type { Scope } from "./scope";

/** Something that can be assigned to. `locate` runs once, before any read or write. */
interface Target extends Code {
  locate?: Run<void>;
  write(value: Value, frame: Frame, runtime: Runtime): void;
}

export function compileAssignment(assignment: ExpressionOf<"assign">, scope: Scope): Code {
  const { operator, at, postfix } = assignment;
  const given = compileExpression(assignment.value, scope);
  const { target: to } = assignment;
  // MVEL declares a variable by assigning to it.
  if (to.kind === "name" && !operator && !scope.knows(to.name))
    scope.declareLocal(to.name, undefined);
  const target = compileTarget(to, operator, scope);
  const result = operator ? combine(operator, [target, given], at, scope) : given;
  const value = convert(result, target.type, at, scope);
  return {
    type: target.type,
    run: located(at, (frame, runtime) => {
      target.locate?.(frame, runtime);
      const before = postfix || value.constant ? target.run(frame, runtime) : null;
      checkNotNumeric(value, before);
      const after = value.run(frame, runtime) ?? null;
      target.write(after, frame, runtime);
      return postfix ? before : after;
    }),
  };
}

function compileTarget(target: Expression, operator: string | undefined, scope: Scope): Target {
  if (target.kind === "name") return variableTarget(target, scope);
  if (target.kind === "member") return fieldTarget(target, operator, scope);
  if (target.kind === "index") return itemTarget(target, scope);
  throw new DrlError(
    "syntax",
    "Only a variable, a field or an item can be assigned to.",
    target.at,
  );
}

function variableTarget({ name, at }: ExpressionOf<"name">, scope: Scope): Target {
  const { run, type } = compileName(name, at, scope);
  const variable = scope.find(name);
  if (!variable) {
    const reason = `As in Drools, assigning to the global ${name} lasts only to the end of this action. To keep a result, change a list, a map or an object in it.`;
    scope.context.warn(reason, at);
  }
  const slot = variable?.slot ?? scope.setting.slots.of(`global ${name}`);
  return { run, type, write: (value, frame) => void (frame[slot] = value) };
}

function fieldTarget(
  { target, name, at }: ExpressionOf<"member">,
  operator: string | undefined,
  scope: Scope,
): Target {
  const holder = compileExpression(target, scope);
  const property = scope.context.property(name);
  const slot = scope.setting.slots.fresh();
  return {
    type: scope.context.fieldType(holder.type, name, at),
    locate: (frame, runtime) => void (frame[slot] = holder.run(frame, runtime)),
    run: (frame, { heap }) =>
      operator === undefined
        ? property.stored(frame[slot], heap)
        : property.read(frame[slot], heap, holder.type),
    write: (value, frame, { heap }) => property.write(frame[slot], value, heap),
  };
}

function itemTarget({ target, index }: ExpressionOf<"index">, scope: Scope): Target {
  const [holder, key] = [compileExpression(target, scope), compileExpression(index, scope)];
  const [holderSlot, keySlot] = [scope.setting.slots.fresh(), scope.setting.slots.fresh()];
  return {
    locate: (frame, runtime) => {
      frame[holderSlot] = holder.run(frame, runtime) ?? null;
      frame[keySlot] = key.run(frame, runtime);
    },
    run: (frame, { heap }) => readItem(frame[holderSlot], frame[keySlot], heap),
    write: (value, frame, { heap }) => {
      const [container, at] = [frame[holderSlot], frame[keySlot]];
      if (isFields(container)) put(container, [at, value], heap);
      else heap.writable(asList(container))[position(asList(container), at)] = value;
    },
  };
}
