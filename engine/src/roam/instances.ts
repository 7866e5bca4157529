import { Fault } from "../tree/fault";
import { capitalised } from "../words";

// An application's class instances are data too: their getters are members. Nothing else of a
// prototype is, so no rule reaches a method, a constructor or the prototype itself.

type Members = Record<string, unknown>;

const NUMERAL = /^-?(\d+(\.\d+)?(e[+-]?\d+)?|Infinity|NaN)$/i;

/** The prototypes that its classes give an object. The topmost one is every object's. */
function classesOf(value: object): object[] {
  const classes: object[] = [];
  for (let at = Object.getPrototypeOf(value); at; at = Object.getPrototypeOf(at)) classes.push(at);
  return classes.slice(0, -1);
}

/** An object of a class, other than those that the languages have types for. */
export function isInstance(value: unknown): value is Members {
  if (typeof value !== "object" || value === null || value.constructor === Object) return false;
  if (Array.isArray(value) || value instanceof Date || ArrayBuffer.isView(value)) return false;
  return !(value instanceof Map || value instanceof Set) && classesOf(value).length > 0;
}

/** The digits of a value of decimal.js, big.js, bignumber.js, Prisma or BSON; else undefined. */
export function decimalText(value: unknown): string | undefined {
  if (typeof value !== "object" || value === null || value.constructor === Object) return;
  const { toFixed, _bsontype: bson } = value as Members;
  const isDecimal = typeof toFixed === "function" || bson === "Decimal128" || bson === "Long";
  const digits = isDecimal && isInstance(value) ? String(value) : "";
  return NUMERAL.test(digits) ? digits : undefined;
}

function declared(instance: object, key: string): PropertyDescriptor | undefined {
  if (!(key in instance) || key in Object.prototype) return undefined;
  const home = classesOf(instance).find((each) => Object.hasOwn(each, key));
  return home && Object.getOwnPropertyDescriptor(home, key);
}

/** For a key that is no own member. What is there but cannot be read fails, and is not "missing". */
export function fromGetter(holder: object, key: string): unknown {
  if (!isInstance(holder)) return undefined;
  if (declared(holder, key)?.get) return holder[key];
  const unreadable = (why: string): Fault => new Fault("unreadable_fact", `“${key}” ${why}`);
  if (holder instanceof Promise) throw unreadable("is asked of a promise. Await that fact first.");
  const names = [key, `get${capitalised(key)}`, `is${capitalised(key)}`];
  const method = names.find((name) => typeof declared(holder, name)?.value === "function");
  if (!method) return undefined;
  throw unreadable(`needs the method ${method}(), and rules call none. Give its class a getter.`);
}

/**
 * An instance as a plain object, whose getters still run only when they are read. An ORM's row also
 * holds its connection and the like, so objects that `toJSON` leaves out are found only by name.
 */
export function membersOf(instance: Members): Members {
  const inherited = classesOf(instance).flatMap(Object.getOwnPropertyNames);
  const getters = inherited.filter((key) => declared(instance, key)?.get);
  const shown: unknown = typeof instance.toJSON === "function" ? instance.toJSON() : undefined;
  const isListed = (key: string): boolean =>
    shown === undefined || key in Object(shown) || holdsData(instance, key);
  const members: Members = {};
  const define = (key: string, how: PropertyDescriptor, enumerable = true): unknown =>
    Object.defineProperty(members, key, { ...how, enumerable, configurable: true });
  for (const key of getters) {
    const set = (value: unknown): unknown => define(key, { value, writable: true });
    define(key, { get: () => instance[key], set }, isListed(key));
  }
  for (const [key, value] of Object.entries(instance))
    define(key, { value, writable: true }, isListed(key));
  return members;
}

function holdsData(instance: Members, key: string): boolean {
  if (/^[_$]/.test(key)) return false;
  try {
    const value = instance[key];
    if (typeof value !== "object" || value === null) return typeof value !== "function";
    return Array.isArray(value) || value instanceof Date || decimalText(value) !== undefined;
  } catch {
    return false;
  }
}

/** For what works on JSON: a decimal as the nearest number, and an instance as its members. */
export function asData(value: unknown): unknown {
  if (!isInstance(value)) return value;
  const digits = decimalText(value);
  return digits === undefined ? membersOf(value) : Number(digits);
}

/** For `JSON.stringify`, which passes over getters and writes a decimal as text. */
export function instancesAsJson(this: Members, key: string, member: unknown): unknown {
  const given = this[key];
  return given === member || decimalText(given) ? asData(given) : member;
}
