import { keyOf, NATIVES, quoted } from "./literals";

/** How to make one object again. */
export interface Shape {
  /** The values that it holds. */
  parts: unknown[];
  /** Source for it, given source for each part. */
  whole(parts: string[]): string;
  /** Source for it with no parts yet, which is how a cycle is closed. */
  empty?: string;
}

/** Fills an object that was made empty from a whole one. */
export const FILL = `function $fill(to, from) {
  if (from instanceof Map) from.forEach((value, key) => to.set(key, value));
  if (from instanceof Set) from.forEach((value) => to.add(value));
  Object.defineProperties(to, Object.getOwnPropertyDescriptors(from));
}`;

/** Makes an instance without its constructor. */
export const INSTANCE = `function $instance(type, members) {
  return Object.create(type.prototype, Object.getOwnPropertyDescriptors(members));
}`;

export function fixed(source: string): Shape {
  return { parts: [], whole: () => source };
}

function recordOf(value: object, keys: string[]): Shape {
  return {
    parts: keys.map((key) => Reflect.get(value, key)),
    whole: (parts) => `{${keys.map((key, at) => `${keyOf(key)}: ${parts[at]}`).join(", ")}}`,
    empty: "{}",
  };
}

function listOf(value: unknown[]): Shape {
  const whole = (parts: string[]): string => {
    const items = parts.map((part, at) => (at in value ? part : ""));
    return `[${items.join(", ")}${items.at(-1) === "" ? "," : ""}]`;
  };
  return { parts: Array.from(value), whole, empty: "[]" };
}

function mapOf(value: Map<unknown, unknown>): Shape {
  const whole = (parts: string[]): string => {
    const pairs = parts.flatMap((part, at) => (at % 2 ? `[${parts[at - 1]}, ${part}]` : []));
    return pairs.length > 0 ? `new Map([${pairs.join(", ")}])` : "new Map()";
  };
  return { parts: [...value].flat(), whole, empty: "new Map()" };
}

function withList(head: string, parts: unknown[]): Shape {
  return { parts, whole: (items) => `${head}([${items.join(", ")}])`, empty: `${head}()` };
}

/** The zone and the language that it was given, which may not be those of this machine. */
function intlOf(value: Intl.Collator | Intl.DateTimeFormat | Intl.NumberFormat): Shape {
  const { locale, ...options } = value.resolvedOptions();
  const given = JSON.stringify(options);
  return fixed(`new Intl.${value.constructor.name}(${quoted(locale)}, ${given})`);
}

/** What the language keeps inside an object, apart from its members. Undefined for a record. */
function contentOf(value: object): Shape | undefined {
  if (Array.isArray(value)) return listOf(value);
  if (value instanceof Map) return mapOf(value);
  if (value instanceof Set) return withList("new Set", [...value]);
  if (value instanceof WeakMap) return fixed("new WeakMap()");
  if (value instanceof WeakSet) return fixed("new WeakSet()");
  if (value instanceof Date) return fixed(`new Date(${value.getTime()})`);
  if (value instanceof Error) return fixed(`new Error(${quoted(value.message)})`);
  if (value instanceof RegExp)
    return fixed(`new RegExp(${quoted(value.source)}, ${quoted(value.flags)})`);
  if (ArrayBuffer.isView(value) && Symbol.iterator in value)
    return withList(`new ${value.constructor.name}`, [...(value as Uint8Array)]);
  const isIntl = [Intl.Collator, Intl.DateTimeFormat, Intl.NumberFormat].some(
    (type) => value instanceof type,
  );
  return isIntl ? intlOf(value as Intl.Collator) : undefined;
}

/** The keys of an object's own members, which a list's positions are not. */
export function keysOf(value: object): string[] {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return Object.keys(value).filter((key) => !isList || !/^\d+$/.test(key));
}

/** A shape with these members added. */
export function withMembers(shape: Shape, value: object, keys: string[]): Shape {
  if (keys.length === 0) return shape;
  const members = recordOf(value, keys);
  const { length } = shape.parts;
  const whole = (parts: string[]): string =>
    `Object.assign(${shape.whole(parts.slice(0, length))}, ${members.whole(parts.slice(length))})`;
  return { ...shape, parts: [...shape.parts, ...members.parts], whole };
}

/**
 * An object with the members in `keys`, or undefined if it cannot be made again. `type` is the name
 * of its class, if that is one of the script's.
 */
export function shapeOf(
  value: object,
  keys: string[],
  type: string | undefined,
): Shape | undefined {
  if (!isPlainlyBuilt(value)) return undefined;
  const content = contentOf(value);
  if (content) {
    const shape = withMembers(content, value, keys);
    const typed = (made: string): string => `Object.setPrototypeOf(${made}, ${type}.prototype)`;
    return type ? wrapped(shape, typed) : shape;
  }
  const record = recordOf(value, keys);
  const prototype: unknown = Object.getPrototypeOf(value);
  if (type) return wrapped(record, (members) => `$instance(${type}, ${members})`);
  if (prototype === null)
    return wrapped(record, (members) => `Object.assign(Object.create(null), ${members})`);
  return prototype === Object.prototype ? record : undefined;
}

function wrapped({ parts, whole, empty }: Shape, wrap: (source: string) => string): Shape {
  return { parts, whole: (sources) => wrap(whole(sources)), empty: empty && wrap(empty) };
}

/** False for an object with getters or symbols for keys, which a copy would lose. */
function isPlainlyBuilt(value: object): boolean {
  if (Object.getOwnPropertySymbols(value).length > 0) return false;
  return keysOf(value).every((key) => !Object.getOwnPropertyDescriptor(value, key)?.get);
}

export function symbolShape(symbol: symbol): Shape {
  const key = Symbol.keyFor(symbol);
  const made = key === undefined ? "Symbol" : "Symbol.for";
  return fixed(NATIVES.get(symbol) ?? `${made}(${quoted(symbol.description ?? "")})`);
}
