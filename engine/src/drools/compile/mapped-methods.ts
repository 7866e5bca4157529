import { add, LIST_METHODS, put } from "../java/collection-methods";
import { formulaBody, hostBody } from "../java/described-code";
import type { Method } from "../java/method-table";
import { toText } from "../java/text";
import { asList, asNumber, describe, failure, isFields, type Value } from "../java/value";
import type { HostMethod, MethodMapping } from "../mappings";
import type { Runtime } from "./code";
import type { Context } from "./context";

export type Invocation = (receiver: Value, args: Value[], runtime: Runtime) => Value;

export interface MappedMethod {
  invoke: Invocation;
  /** It reads or changes a field, so it cannot be static. */
  needsObject: boolean;
  /** The one field that it reads, if that is all it does. */
  gets?: string;
  /** The names in its formula that are no parameters. */
  formulaFields?: string[];
}

/** What the user says that Java's methods do. */
export class MethodTable {
  /** Those of any class, and those of one class by that class. */
  private readonly general = new Map<string, MappedMethod>();
  private readonly byClass = new Map<string, Map<string, MappedMethod>>();

  constructor(private readonly context: Context) {}

  define(key: string, mapping: MethodMapping | HostMethod, owner?: string): void {
    const name = key.replace(/\/\d+$/, "");
    const method = mappedMethod(owner ? `${owner}.${name}` : name, mapping, this.context);
    if (owner === undefined) this.general.set(key, method);
    else this.byClass.set(key, (this.byClass.get(key) ?? new Map()).set(owner, method));
  }

  ofAnyClass(name: string): MappedMethod | undefined {
    return this.general.get(name);
  }

  /** By the class that has it. */
  ofClasses(name: string, count: number): Map<string, MappedMethod> {
    const [any = [], exact = []] = [name, `${name}/${count}`].map((key) => this.byClass.get(key));
    return new Map([...any, ...exact]);
  }

  /** The nearest in the type's line of supertypes. */
  inherited(type: string, methods: Map<string, MappedMethod>): MappedMethod | undefined {
    return methods.get(this.context.classes.lineage(type).find((each) => methods.has(each)) ?? "");
  }

  static(owner: string, name: string, count: number): MappedMethod | undefined {
    const found = [
      this.inherited(owner, this.ofClasses(name, count)),
      this.general.get(`${owner}.${name}`),
      this.general.get(name),
    ];
    return found.find((method) => method && !method.needsObject);
  }
}

function mappedMethod(
  name: string,
  mapping: MethodMapping | HostMethod,
  context: Context,
): MappedMethod {
  if (typeof mapping === "function") {
    const body = hostBody(name, mapping);
    return { needsObject: false, invoke: (self, args, { heap }) => body(self, args, heap) };
  }
  if ("formula" in mapping) return computed(name, mapping, context);
  if ("print" in mapping) {
    const invoke: Invocation = (_, args, runtime) => {
      runtime.print(`${name}(${toText(args, runtime.heap).slice(1, -1)})`);
      return null;
    };
    return { needsObject: false, invoke };
  }
  const [[verb, field]] = Object.entries(mapping) as [[keyof typeof CHANGES | "get", string]];
  const property = context.property(field);
  const invoke: Invocation = (receiver, args, { heap }) => {
    if (verb === "get") return property.read(receiver, heap);
    checkCount(name, verb === "put" ? 2 : 1, args);
    property.write(receiver, CHANGES[verb](property.stored(receiver, heap), args, heap), heap);
    return receiver;
  };
  return { needsObject: true, gets: verb === "get" ? field : undefined, invoke };
}

function computed(
  name: string,
  mapping: Extract<MethodMapping, { formula: string }>,
  context: Context,
): MappedMethod {
  const { body, fields } = formulaBody(name, mapping, context);
  const target = mapping.into === undefined ? undefined : context.property(mapping.into);
  const invoke: Invocation = (receiver, args, { heap }) => {
    checkCount(name, mapping.parameters?.length ?? 0, args);
    const result = body(receiver, args, heap);
    target?.write(receiver, result, heap);
    return target ? receiver : result;
  };
  return { needsObject: target !== undefined, formulaFields: fields, invoke };
}

function checkCount(name: string, count: number, args: Value[]): void {
  if (args.length === count) return;
  throw failure(`${name} is described with ${count} argument(s), but is given ${args.length}.`);
}

/** The field's next value. One that is missing starts as 0, or as an empty list or map. */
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
  put: (old, args, heap) => {
    const map = old ?? {};
    if (!isFields(map)) throw failure(`Expected a map, but found ${describe(map)}.`);
    put(map, args, heap);
    return map;
  },
} satisfies Record<string, Method<Value>>;
