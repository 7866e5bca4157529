import { isInstance, membersOf } from "./instances";

export type Members = Record<string, unknown>;

export function isContainer(value: unknown): value is Members {
  return typeof value === "object" && value !== null;
}

/** A list or an object literal, as opposed to an instance of a class. */
export function isPlain(value: object): boolean {
  if (Array.isArray(value)) return true;
  const prototype: unknown = Object.getPrototypeOf(value);
  // Looking one level up, and not at Object.prototype, also admits objects of another realm.
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Assigns an own member, so that `__proto__` is a key like any other. */
export function setMember(target: Members, key: string, value: unknown): void {
  if (key === "__proto__") defineMember(target, key, value);
  else target[key] = value;
}

function defineMember(target: Members, key: string, value: unknown): void {
  Object.defineProperty(target, key, {
    value,
    enumerable: true,
    writable: true,
    configurable: true,
  });
}

/** The members, in a plain object. A spread is many times slower to add keys to. */
export function copyMembers(source: object): Members {
  if (isInstance(source)) return membersOf(source);
  return Object.hasOwn(source, "__proto__") ? { ...source } : Object.assign({}, source as Members);
}

export function shallowCopy(source: object): Members {
  if (Array.isArray(source)) return source.slice() as unknown as Members;
  if (source instanceof Map) return new Map(source) as unknown as Members;
  return copyMembers(source);
}

/**
 * Copies lists, plain objects, maps, sets and dates, at any depth and through loops. An instance
 * of any other class, such as a database handle, cannot be copied safely and is kept as it is.
 */
export function deepCopy<T>(value: T, keep?: (part: object) => boolean): T {
  if (!isContainer(value)) return value;
  if (keep || !Array.isArray(value) || value.some(isContainer)) return copyContainer(value, keep);
  return value.slice() as T;
}

function copyContainer<T>(value: T, keep?: (part: object) => boolean): T {
  const copies = new Map<object, object>();
  const copyOf = (source: unknown): unknown => {
    if (!isContainer(source) || keep?.(source)) return source;
    if (source instanceof Date) return new Date(source.getTime());
    let copy = copies.get(source);
    if (copy) return copy;
    if (source instanceof Set) copy = new Set(source);
    else if (isPlain(source) || source instanceof Map) copy = shallowCopy(source);
    else return source;
    copies.set(source, copy);
    return copy;
  };
  const result = copyOf(value) as T;
  // A Map's iterator also visits what is added meanwhile, so this needs no recursion.
  for (const copy of copies.values()) replaceMembers(copy, copyOf);
  return result;
}

function replaceMembers(target: object, replace: (member: unknown) => unknown): void {
  if (Array.isArray(target)) {
    for (let index = 0; index < target.length; index++) target[index] = replace(target[index]);
  } else if (target instanceof Map) {
    for (const [key, member] of target) target.set(key, replace(member));
  } else if (target instanceof Set) {
    const members = Array.from(target, replace);
    target.clear();
    for (const member of members) target.add(member);
  } else {
    for (const key of Object.keys(target)) {
      const member = (target as Members)[key];
      if (isContainer(member)) setMember(target as Members, key, replace(member));
    }
  }
}

/** Freezes lists and plain objects at any depth. */
export function deepFreeze<T>(value: T): T {
  const pending: unknown[] = [value];
  while (pending.length > 0) {
    const next = pending.pop();
    if (!isContainer(next) || !isPlain(next) || Object.isFrozen(next)) continue;
    for (const member of Object.values(Object.freeze(next))) pending.push(member);
  }
  return value;
}
