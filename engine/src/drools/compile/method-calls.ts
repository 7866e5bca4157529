import { builtInMethod, isObjectMethod, RETURN_TYPES } from "../java/methods";
import { accessedField } from "../java/properties";
import { kindOf } from "../java/types";
import { describe, failure, isFields } from "../java/value";
import { findMapping } from "../mappings";
import type { Expression, ExpressionOf } from "../syntax/tree";
import { located, runAll, type Code } from "./code";
import { checkPattern } from "./comparisons";
import { checkNotNumeric } from "./constants";
import { unmapped } from "./context";
import { compileExpression, convert } from "./expression";
import { mappedMethod, type Invocation } from "./mapped-methods";
import { compileHolder, shortValue, stopsAt } from "./members";
import { variableOf } from "./names";
import type { Scope } from "./scope";

type Call = ExpressionOf<"call">;

export function compileArguments({ args }: Call, scope: Scope): Code[] {
  return args.map((argument) => {
    // Whatever is handed a fact may read any of it.
    scope.watch(variableOf(argument, scope));
    return compileExpression(argument, scope);
  });
}

export function noteMethod(name: string, { at, args }: Call, mapped: boolean, scope: Scope): void {
  scope.context.note({
    kind: "method",
    name,
    at,
    arguments: args.length,
    mapped,
    needsMapping: true,
  });
}

export function compileMethodCall(target: Expression, call: Call, scope: Scope): Code {
  const { name, at, onNull } = call;
  const { context } = scope;
  const mapping = findMapping(context.mappings.methods, name);
  const got = call.args.length === 0 ? accessedField(name, "get", "is") : undefined;
  const set = call.args.length === 1 ? accessedField(name, "set") : undefined;
  const receiver = compileHolder(target, mapping && "get" in mapping ? mapping.get : got, scope);
  const field = mapping ? undefined : (got ?? set);
  const fieldType = field && context.fieldType(receiver.type, field, at);
  const args = compileArguments(call, scope).map((x) =>
    set ? convert(x, fieldType, at, scope) : x,
  );
  const [first] = args;
  if (first && /^(matches|split|replaceAll|replaceFirst)$/.test(name) && !mapping) {
    checkPattern(first, call);
  }

  const standard = standardMethod(call, args, receiver.type, scope);
  const mapped = mapping && mappedMethod(name, mapping, context);
  if (mapping || !standard) noteMethod(name, call, mapping !== undefined, scope);
  return {
    type: set ? receiver.type : fieldType || (mapping ? undefined : RETURN_TYPES.get(name)),
    run: located(at, (frame, runtime) => {
      const self = receiver.run(frame, runtime);
      if (stopsAt(self, onNull)) return shortValue(self, onNull);
      if (self === null) throw failure(`Cannot call ${name}() on null. Test for null first.`);
      const values = runAll(args, frame, runtime);
      if (first && !set) checkNotNumeric(first, self);
      if (mapped && isFields(self)) return mapped(self, values, runtime);
      const result = standard?.(self, values, runtime);
      if (result !== undefined) return result;
      if (isFields(self)) throw unmapped("method", name);
      throw failure(`Floe has no method ${name}() for ${describe(self)}.`);
    }),
  };
}

/** A getter, a setter or one of Java's own methods, unless the receiver's type rules that out. */
function standardMethod(
  call: Call,
  args: Code[],
  type: string | undefined,
  scope: Scope,
): Invocation | undefined {
  const { name } = call;
  const [first] = args;
  const byPosition = name === "remove" && /^(int|short)$/.test(first?.type ?? "");
  const builtIn = builtInMethod(name, args.length);
  const removeAt = byPosition ? builtInMethod("removeAt", 1) : undefined;
  const field = accessedField(
    name,
    ...(args.length === 1 ? ["set"] : args.length ? [] : ["get", "is"]),
  );
  if (field === undefined) {
    const isApplications =
      type !== undefined && !kindOf(type) && !isObjectMethod(name, args.length);
    // An enum is text, whatever its type is called.
    if (!builtIn || (isApplications && name !== "name")) return undefined;
    return (self, values, { heap }) =>
      ((Array.isArray(self) && removeAt) || builtIn)(self, values, heap);
  }
  const property = scope.context.property(field);
  return (self, values, { heap }) => {
    if (!isFields(self)) return builtIn?.(self, values, heap);
    if (!first) {
      const isOwn = !builtIn || property.keyIn(heap.view(self)) !== undefined;
      return (isOwn ? property.read(self, heap) : builtIn(self, values, heap)) ?? null;
    }
    if (first.constant) checkNotNumeric(first, property.read(self, heap));
    property.write(self, values[0], heap);
    return self;
  };
}
