import { Decimal } from "./numbers/decimal";
import { descend, spendOnObject, spendOnText } from "./run";
import {
  admit,
  Double,
  entriesOf,
  Entry,
  isList,
  isMap,
  isSet,
  isTuple,
  Long,
  type Value,
} from "./value";

type Keyed = Map<Value, Value> | Set<Value>;

const identities = new WeakMap<object, number>();
const representatives = new WeakMap<Keyed, Map<string, Value>>();
let lastIdentity = 0;

function identityOf(value: object): number {
  if (!identities.has(value)) identities.set(value, ++lastIdentity);
  return identities.get(value) ?? 0;
}

/** Text that two values share exactly when they are the same key. `1`, `1.0` and `'1'` differ. */
export function fingerprint(value: Value, depth = 0): string {
  if (typeof value === "string") {
    spendOnText(value.length);
    return `s${value.length}:${value}`;
  }
  if (typeof value !== "object" || value === null) return `${typeof value}${value}`;
  if (value instanceof Double || value instanceof Long) return `${value.typeName}${value.value}`;
  if (value instanceof Decimal) return `decimal${value.toString()}`;
  if (value instanceof Date) return `date${value.getTime()}`;
  const inner = (member: Value): string => fingerprint(admit(member), descend(depth));
  const pair = ([key, member]: [Value, Value]): string => `${inner(key)}=${inner(member)}`;
  let text: string;
  if (value instanceof Entry) text = `(${pair([value.key, value.value])})`;
  else if (isList(value) && !isTuple(value)) text = `[${Array.from(value, inner).join()}]`;
  else if (isSet(value)) text = `<${Array.from(value, inner).sort().join()}>`;
  else if (isMap(value)) text = `{${entriesOf(value).map(pair).sort().join()}}`;
  else text = `#${identityOf(value)}`;
  spendOnText(text.length);
  return text;
}

/** Equality as it holds inside collections. */
export function isSame(a: Value, b: Value): boolean {
  if (typeof a === "string" && typeof b === "string" && a.length === b.length)
    spendOnText(a.length);
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  return fingerprint(a) === fingerprint(b);
}

/** The object that stands for `key` in a Map or Set, which would tell equal objects apart. */
export function keyIn(collection: Keyed, key: Value, isAdding = false): Value {
  if (typeof key === "string") spendOnText(key.length);
  if (typeof key !== "object" || key === null) return key;
  const print = fingerprint(key);
  const known = representatives.get(collection) ?? new Map<string, Value>();
  const found = known.get(print);
  if (found !== undefined && collection.has(found)) return found;
  if (!isAdding) return key;
  spendOnObject();
  representatives.set(collection, known.set(print, key));
  return key;
}
