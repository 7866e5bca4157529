import { copyMembers } from "../../roam/copy";
import type { Place } from "../error";
import { accessedField, lowerFirst } from "../java/properties";
import { describe, failure, isFields, type Fields, type Value } from "../java/value";
import type { ExpressionOf } from "../syntax/tree";
import { located, runAll, type Code } from "./code";
import { asNumeric } from "./constants";
import { isNumeric } from "../java/types";
import { compileArguments } from "./method-calls";
import type { Scope } from "./scope";

type Call = ExpressionOf<"call">;

/** `Label.builder()`. A builder is an object of the class `LabelBuilder`, as Lombok names it. */
export function compileBuilderStart(owner: string, call: Call, scope: Scope): Code | undefined {
  if (!/^(builder|newBuilder)$/.test(call.name) || call.args.length > 0) return undefined;
  const type = noteBuilder(owner, call.at, scope);
  return {
    type,
    run: (_, { heap }) => heap.classes.adopt(heap.classes.adopt({}, owner, heap), type, heap),
  };
}

function noteBuilder(owner: string, at: Place, { context }: Scope): string {
  const state = context.description(owner)?.builder ? "described" : "guessed";
  context.uses.note({ kind: "builder", owner, name: "", at, state });
  context.useClass(owner, at, "guessed");
  context.builders.set(`${owner}Builder`, owner);
  return `${owner}Builder`;
}

/** A call on a builder, or `toBuilder()`. A described method of the builder or the class wins. */
export function compileBuilderCall(receiver: Code, call: Call, scope: Scope): Code | undefined {
  const { name, at, args } = call;
  const { context } = scope;
  const { type = "" } = receiver;
  if (name === "toBuilder" && type && args.length === 0) {
    return copyAs(noteBuilder(type, at, scope), receiver, at);
  }
  const owner = context.builders.get(type);
  if (owner === undefined) return undefined;
  if (name === "build" && args.length === 0) return copyAs(owner, receiver, at);

  const methods = context.methods.ofClasses(name, args.length);
  const method = methods.get(type) ?? context.methods.inherited(owner, methods);
  if (!method && args.length !== 1) return undefined;
  const field = accessedField(name, "set") ?? lowerFirst(name.replace(/^with(?=\p{Lu})/u, ""));
  const property = context.property(field);
  const isNumber = !method && isNumeric(context.fieldType(owner, field, at, "guessed"));
  const codes = compileArguments(call, scope).map((x) => (isNumber ? asNumeric(x, at, scope) : x));
  return {
    type,
    run: located(at, (frame, runtime) => {
      const builder = asObject(receiver.run(frame, runtime));
      const values = runAll(codes, frame, runtime);
      if (method) method.invoke(builder, values, runtime);
      else property.write(builder, values[0], runtime.heap);
      return builder;
    }),
  };
}

function copyAs(type: string, source: Code, at: Place): Code {
  return {
    type,
    run: located(at, (frame, runtime) => {
      const { heap } = runtime;
      const copy = copyMembers(asObject(source.run(frame, runtime))) as Fields;
      heap.spend(8 + Object.keys(copy).length);
      return heap.classes.adopt(copy, type, heap);
    }),
  };
}

function asObject(value: Value): Fields {
  if (isFields(value)) return value;
  throw failure(`Expected an object, but found ${describe(value)}.`);
}
