import { Run, within } from "../../expression/runtime/run";
import { isObject, sameJson, type Json, type JsonObject } from "../../json";
import { readDate } from "../dates/read";
import { TEXTS } from "../functions/texts";
import { remainder } from "../values/arithmetic";
import { isZero } from "../values/numbers";

/** Says what is wrong with a value, after its path: `.age must be at least 18`. */
export type Check = (value: unknown) => string | undefined;
type Keyword = (wanted: never, read: (schema: Json) => Check, schema: JsonObject) => Check;

const isText = (value: unknown): value is string => typeof value === "string";
const isNumber = (value: unknown): value is number => typeof value === "number";
const isAny = (value: unknown): value is Json => value !== undefined;

/** A keyword speaks of one kind of value, and lets all others pass. */
function must<T>(is: (it: unknown) => it is T, holds: (it: T) => unknown, words: string): Check {
  return (value) => (!is(value) || holds(value) ? undefined : ` must ${words}`);
}

export function allOf(checks: Check[]): Check {
  if (checks.length === 1) return checks[0]!;
  return (value) => {
    for (const check of checks) {
      const mistake = check(value);
      if (mistake) return mistake;
    }
    return undefined;
  };
}

/** Checks a record's or a list's members, each by what `checkOf` gives for its key. */
function members(isList: boolean, checkOf: (key: string) => Check | undefined): Check {
  return (value) => {
    if (!(isList ? Array.isArray(value) : isObject(value))) return undefined;
    for (const key in value as JsonObject) {
      const mistake = checkOf(key)?.((value as JsonObject)[key]);
      if (mistake) return `.${key}${mistake}`;
    }
    return undefined;
  };
}

function type(wanted: Json): Check {
  const types = [wanted].flat();
  const fits = (value: Json): boolean =>
    types.includes(value === null ? "null" : Array.isArray(value) ? "array" : typeof value) ||
    (Number.isInteger(value) && types.includes("integer"));
  return must(isAny, fits, `be of type ${types.join(" or ")}`);
}

function format(name: string): Check {
  const isRealDate = (text: string): boolean => !Number.isNaN(readDate(text)?.wall ?? NaN);
  const fits = (text: string): boolean => {
    if (name === "date") return /^\d{4}-\d\d-\d\d$/.test(text) && isRealDate(text);
    if (name === "date-time") return /^.{10}T/i.test(text) && isRealDate(text);
    return name !== "email" || /^[^@\s]+@[^@\s]+$/.test(text);
  };
  return must(isText, fits, `be a valid ${name}`);
}

function pattern(source: string): Check {
  const fits = (text: string): boolean =>
    within(new Run({}), () => TEXTS.matches!.work(text, source) !== false);
  return must(isText, fits, `match ${source}`);
}

function forms(checks: Check[], most: number, words: string): Check {
  const fits = (value: Json): boolean => {
    const { length } = checks.filter((check) => !check(value));
    return length > 0 && length <= most;
  };
  return must(isAny, fits, `have ${words} of the allowed forms`);
}

const size = (record: object): number => Object.keys(record).length;
const isUnique = (list: unknown[]): boolean =>
  new Set(list.map((item) => JSON.stringify(item))).size === list.length;

export const KEYWORDS: Readonly<Record<string, Keyword>> = {
  type,
  format,
  pattern,
  enum: (all: Json[]) =>
    must(
      isAny,
      (value) => all.includes(value) || all.some((one) => sameJson(one, value)),
      `be one of ${JSON.stringify(all)}`,
    ),
  const: (one: Json) => must(isAny, (value) => sameJson(one, value), `be ${JSON.stringify(one)}`),
  minimum: (n: number) => must(isNumber, (it) => it >= n, `be at least ${n}`),
  maximum: (n: number) => must(isNumber, (it) => it <= n, `be at most ${n}`),
  exclusiveMinimum: (n: number) => must(isNumber, (it) => it > n, `be above ${n}`),
  exclusiveMaximum: (n: number) => must(isNumber, (it) => it < n, `be below ${n}`),
  multipleOf: (n: number) => must(isNumber, (it) => isZero(remainder(it, n)), `divide by ${n}`),
  minLength: (n: number) =>
    must(isText, (it) => [...it].length >= n, `have ${n} characters or more`),
  maxLength: (n: number) =>
    must(isText, (it) => [...it].length <= n, `have ${n} characters or fewer`),
  minItems: (n: number) => must(Array.isArray, (it) => it.length >= n, `have ${n} items or more`),
  maxItems: (n: number) => must(Array.isArray, (it) => it.length <= n, `have ${n} items or fewer`),
  minProperties: (n: number) => must(isObject, (it) => size(it) >= n, `have ${n} members or more`),
  maxProperties: (n: number) => must(isObject, (it) => size(it) <= n, `have ${n} members or fewer`),
  uniqueItems: (isOn: boolean) =>
    must(Array.isArray, (it) => !isOn || isUnique(it), "repeat no item"),
  required: (keys: string[]) => (value) => {
    const missing = isObject(value) ? keys.find((key) => !Object.hasOwn(value, key)) : undefined;
    return missing === undefined ? undefined : `.${missing} is missing`;
  },
  properties(schemas: JsonObject, read) {
    const checks = new Map(Object.entries(schemas).map(([key, schema]) => [key, read(schema)]));
    return members(false, (key) => checks.get(key));
  },
  additionalProperties(schema: Json, read, { properties, patternProperties }) {
    const check = patternProperties ? undefined : read(schema);
    return members(false, (key) => (Object.hasOwn(Object(properties), key) ? undefined : check));
  },
  items(schema: Json, read) {
    const checks = Array.isArray(schema) ? schema.map(read) : read(schema);
    return members(true, (at) => (Array.isArray(checks) ? checks[Number(at)] : checks));
  },
  allOf: (schemas: Json[], read) => allOf(schemas.map(read)),
  anyOf: (schemas: Json[], read) => forms(schemas.map(read), Infinity, "one"),
  oneOf: (schemas: Json[], read) => forms(schemas.map(read), 1, "just one"),
  not: (schema: Json, read) => must(isAny, read(schema), "not have this form"),
  if(schema: Json, read, { then = true, else: otherwise = true }) {
    const [test, ifSo, ifNot] = [read(schema), read(then), read(otherwise)];
    return (value) => (test(value) ? ifNot : ifSo)(value);
  },
};
