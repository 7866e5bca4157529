import { lookUp } from "./access";
import { call } from "./calls";
import { fail } from "./failure";
import { Decimal } from "./numbers/decimal";
import { isNumeric, toNumber, type Numeric } from "./numbers/kinds";
import { descend, run, Run, spendOnText, within } from "./run";
import { addTo, elements, putEntry } from "./sequences";
import { toText } from "./text";
import {
  admit,
  Callable,
  Double,
  entriesOf,
  Entry,
  isList,
  isMap,
  isSet,
  Long,
  Range,
  type Value,
  type ValueMap,
} from "./value";

/** `json` has no decimals, bigints, dates or functions. */
export type Form = "plain" | "json";

/** A deep copy that a script may change. `copies` keeps what was shared, or circular, that way. */
export function copyIn(raw: unknown, copies = new Map<object, Value>(), depth = 0): Value {
  const value = admit(raw);
  if (!isList(value) && !isSet(value) && !isMap(value)) return value;
  const known = copies.get(value);
  if (known !== undefined) return known;
  const inner = (member: Value): Value => copyIn(member, copies, descend(depth));
  if (isList(value) || isSet(value)) {
    const copy = isList(value) ? [] : new Set();
    copies.set(value, copy);
    for (const member of value) addTo(copy, inner(member));
    return copy;
  }
  const copy: ValueMap = new Map();
  copies.set(value, copy);
  for (const [key, member] of entriesOf(value)) putEntry(copy, key, inner(member));
  return copy;
}

/** Makes an own property even of `__proto__`. */
export function defineOwn(target: object, key: string, value: unknown): void {
  if (!(key in target) && Object.isExtensible(target)) {
    (target as Record<string, unknown>)[key] = value;
    return;
  }
  Object.defineProperty(target, key, {
    value,
    writable: true,
    enumerable: true,
    configurable: true,
  });
}

function numberOut(value: Numeric, form: Form): unknown {
  // JSON has no −0.
  if (value instanceof Double) return form === "json" ? value.value + 0 : value.value;
  if (typeof value === "number" || run.exact) return toNumber(value);
  const exact = value instanceof Long ? value.value : value;
  if (form === "plain") return exact;
  const near = toNumber(value);
  return exact instanceof Decimal || Number.isSafeInteger(near) ? near : String(exact);
}

/** While its evaluation lasts, a function spends from it. After that, each call has its own. */
export function functionOut(callable: Callable): (...args: unknown[]) => unknown {
  const owner = run;
  return (...args) => {
    const work = (): unknown =>
      copyOut(
        call(
          callable,
          args.map((arg) => copyIn(arg)),
        ),
        "plain",
      );
    return run === owner ? work() : within(new Run(owner.options), work);
  };
}

/** A changed fact for the host. The parts that the script left alone stay exactly as they came. */
export function copyOutChanged(
  before: Value | undefined,
  after: Value,
  form: Form,
  depth = 0,
): unknown {
  if (before === after) return after;
  const inner = (old: Value | undefined, member: Value): unknown =>
    copyOutChanged(old, member, form, descend(depth));
  if (isList(before) && isList(after)) return after.map((member, at) => inner(before[at], member));
  if (!isMap(before) || !isMap(after)) return copyOut(after, form, depth);
  const record = {};
  for (const [key, member] of entriesOf(after))
    defineOwn(record, toText(key), inner(lookUp(before, key), member));
  return record;
}

/** A value for the host. It shares no list or map with the facts. */
export function copyOut(value: Value, form: Form, depth = 0): unknown {
  if (isNumeric(value)) return numberOut(value, form);
  if (typeof value === "string") spendOnText(value.length);
  if (typeof value !== "object" || value === null) return value;
  const inner = (member: Value): unknown => copyOut(member, form, descend(depth));
  if (isList(value) || isSet(value) || value instanceof Range)
    return Array.from(elements(value), inner);
  if (value instanceof Entry) return { key: inner(value.key), value: inner(value.value) };
  if (value instanceof Date) return form === "json" ? value.toJSON() : new Date(value);
  if (value instanceof Callable) {
    if (form === "plain") return functionOut(value);
    fail("The result is a function", { hint: "Call it, as in f(x)." });
  }
  if (!isMap(value)) return toText(value);
  const record = {};
  for (const [key, member] of entriesOf(value)) defineOwn(record, toText(key), inner(member));
  return record;
}
