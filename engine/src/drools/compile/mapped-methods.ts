import { add, LIST_METHODS } from "../java/collection-methods";
import type { Method } from "../java/method-table";
import { toText } from "../java/text";
import { asList, asNumber, failure, type Value } from "../java/value";
import type { MethodMapping } from "../mappings";
import type { Runtime } from "./code";
import type { Context } from "./context";

export type Invocation = (receiver: Value, args: Value[], runtime: Runtime) => Value;

/** What the user says that a Java method does. */
export function mappedMethod(name: string, mapping: MethodMapping, context: Context): Invocation {
  if ("print" in mapping) {
    return (_, args, runtime) => {
      runtime.print(`${name}(${toText(args, runtime.heap).slice(1, -1)})`);
      return null;
    };
  }
  const [[verb, field]] = Object.entries(mapping) as [[keyof typeof CHANGES | "get", string]];
  const property = context.property(field);
  if (verb === "get") return (receiver, _, { heap }) => property.read(receiver, heap);
  return (receiver, args, { heap }) => {
    if (args.length !== 1) {
      throw failure(`${name} is mapped to ${verb} one value, but is given ${args.length}.`);
    }
    property.write(receiver, CHANGES[verb](property.read(receiver, heap), args, heap), heap);
    return receiver;
  };
}

/** The field's next value. One that is missing starts as 0 or as an empty list. */
const CHANGES = {
  add: (old, [amount]) => asNumber(old ?? 0) + asNumber(amount),
  subtract: (old, [amount]) => asNumber(old ?? 0) - asNumber(amount),
  set: (_, [value]) => value,
  append: (old, [item], heap) => {
    const list = asList(old ?? []);
    add(list, item, heap);
    return list;
  },
  remove: (old, args, heap) => {
    if (old !== null) LIST_METHODS.get("remove/1")?.(asList(old), args, heap);
    return old;
  },
} satisfies Record<string, Method<Value>>;
