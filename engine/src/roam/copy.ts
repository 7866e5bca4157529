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

const { hasOwnProperty } = Object.prototype;

/** Makes plain objects with room for a run's writes: `{}` has to grow after four members. */
const TopLevel = roomyObjects();

function roomyObjects(): new () => Members {
  function Roomy(): void {}
  Roomy.prototype = Object.prototype;
  const maker = Roomy as unknown as new () => Members;
  // V8 gives a constructor's objects ten slots, and takes away those that the first few leave empty.
  Object.assign(new maker(), Object.fromEntries(Array.from("abcdefghij", (key) => [key, 0])));
  return maker;
}

/**
 * The top level of a run's facts. This is a fifth of a small rule's time, hence the repeated lines:
 * V8 caches the key that each assignment last saw, and most callers pass the same few keys.
 */
export function copyTopLevel(source: object): Members {
  const copy = new TopLevel();
  let place = 0;
  for (const key in source) {
    if (!hasOwnProperty.call(source, key)) continue;
    const value = (source as Members)[key];
    if (key === "__proto__") defineMember(copy, key, value);
    else if (++place === 1) copy[key] = value;
    else if (place === 2) copy[key] = value;
    else if (place === 3) copy[key] = value;
    else if (place === 4) copy[key] = value;
    else return copyMembers(source);
  }
  return copy;
}

/** The own members, in a plain object. A spread is many times slower to add keys to. */
export function copyMembers(source: object): Members {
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
  const isFlat = !keep && Array.isArray(value) && !value.some(isContainer);
  return isFlat ? (value.slice() as T) : copyContainer(value, keep);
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
