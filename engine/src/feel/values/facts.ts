import { lookUp } from "../../expression/runtime/access";
import { noteRead } from "../../expression/runtime/explain";
import { fail } from "../../expression/runtime/failure";
import { Decimal } from "../../expression/runtime/numbers/decimal";
import { makeDecimal } from "../../expression/runtime/numbers/kinds";
import { descend, run, type Run } from "../../expression/runtime/run";
import { admit, entriesOf, isList, isMap, isSet } from "../../expression/runtime/value";
import type { HostRecord, Value } from "../../expression/runtime/value";
import { clipped } from "../../words";
import { finite } from "./arithmetic";
import { Duration, MONTHS, NANOS } from "./duration";
import { kindOf } from "./kinds";
import { DATE_TIME, Moment } from "./moment";
import { toText } from "./output";
import { memberOf } from "./paths";
import { restored } from "./results";
import { parseDate, parseDateTime, parseTime } from "./temporal-text";
import { ANY, isAllowed, type FeelType } from "./types";

export interface FactPath {
  keys: readonly string[];
  type: FeelType;
  /** What a caller sent must be of its type. A decision's result has been seen to already. */
  isChecked: boolean;
}

const FROM_TEXT: Readonly<Record<string, (text: string) => Value>> = {
  date: parseDate,
  time: parseTime,
  [DATE_TIME]: parseDateTime,
  [MONTHS]: (text) => Duration.parse(text),
  [NANOS]: (text) => Duration.parse(text),
};

/** A loop would otherwise convert a list again on each pass. */
const converted = new WeakMap<Run, Map<FactPath, Value>>();

function scalarOf(raw: Value, { kind }: FeelType): Value {
  if (typeof raw === "string") return FROM_TEXT[kind]?.(raw) ?? raw;
  if (typeof raw === "number") return finite(raw);
  if (typeof raw === "bigint") return makeDecimal(new Decimal(raw));
  if (!(raw instanceof Date)) return isSet(raw) ? [...raw] : raw;
  if (Number.isNaN(raw.getTime())) return null;
  const moment = Moment.atMilliseconds(raw.getTime());
  return kind === "date" ? moment.date : moment;
}

/** DMN would go on with null, and so give an answer that looks like any other. */
function refuse(path: string, value: Value, { kind, allowed = [] }: FeelType): never {
  const isOfKind = kind === ANY.kind || kind === kindOf(value);
  const tests = allowed.at(-1)?.map((test) => toText(test, 1));
  const wanted = isOfKind
    ? `allows only ${clipped(String(tests?.join(", ")), 120)}`
    : `declares it as ${kind}`;
  const hint = FROM_TEXT[kind] && !isOfKind ? "Send it as ISO text." : "Send such a value.";
  fail(`${path} is ${clipped(toText(value, 1), 60)}, but the model ${wanted}`, { hint });
}

/** A fact as a value of its type: ISO text becomes a date, and a member that is left out null. */
function received(raw: Value, type: FeelType, path: string | undefined, depth: number): Value {
  const isWrapped = path && isList(raw) && raw.length === 1 && !/^(list|Any)$/.test(type.kind);
  let value = scalarOf(admit(isWrapped ? raw[0] : raw), type);
  if (value === null) return null;
  if (path && type.kind === "list" && !isList(value)) value = [value];
  if (isList(value)) {
    const { item = ANY } = type;
    value = value.map((each, at) =>
      received(each, item, path && `${path}[${at + 1}]`, descend(depth)),
    );
  } else if (isMap(value)) {
    const members = new Map(entriesOf(value));
    for (const name of type.members?.keys() ?? []) if (!members.has(name)) members.set(name, null);
    for (const [key, member] of members) {
      const inner = type.members?.get(String(key)) ?? ANY;
      members.set(key, received(member, inner, path && `${path}.${String(key)}`, descend(depth)));
    }
    value = members;
  }
  const fits = (type.kind === ANY.kind || type.kind === kindOf(value)) && isAllowed(value, type);
  return fits || !path ? value : refuse(path, value, type);
}

function follow(start: Value, keys: readonly string[]): Value {
  const step = (value: Value, key: string): Value => memberOf(scalarOf(value, ANY), key);
  return keys.slice(1).reduce(step, start);
}

export function readFact(facts: HostRecord, path: FactPath): Value {
  const known = converted.get(run)?.get(path);
  if (known !== undefined) return known;
  const { keys, type, isChecked } = path;
  const [name, dotted] = [keys[0]!, keys.join(".")];
  const root = lookUp(facts, name) ?? null;
  if (run.seen) noteRead(dotted, follow(root, keys) ?? undefined);
  const raw = follow(isChecked ? root : restored(facts, name, root), keys);
  const value = received(raw, type, isChecked ? dotted : undefined, 0);
  if (isList(value) || isMap(value))
    converted.set(run, (converted.get(run) ?? new Map<FactPath, Value>()).set(path, value));
  return value;
}
