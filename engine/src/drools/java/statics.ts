import { add, addAll, itemsOf, put, putAll } from "./collection-methods";
import { asInstant, dayOf, isoText, monthsBetween } from "./dates";
import { order, same } from "./equality";
import type { Heap } from "./heap";
import { methodTable, type Method } from "./method-table";
import { divisor, ROUNDING_MODES, truncate } from "./number-methods";
import { matchesWhole } from "./regex";
import { format, toText } from "./text";
import { kindOf } from "./types";
import { asNumber, asText, failure, type Fields, type Value } from "./value";

/** Static methods have no receiver, so they are given the run's time in its place. */
type Static = Method<number>;

const MATH = "abs sqrt cbrt floor ceil exp log log10 sin cos tan asin acos atan".split(" ");
const DAY = 86_400_000;

const unary =
  (compute: (x: number) => number): Static =>
  (_, [x]) =>
    compute(asNumber(x));
const binary =
  (compute: (x: number, y: number) => number): Static =>
  (_, [x, y]) =>
    compute(asNumber(x), asNumber(y));

function whole(_: number, [value]: Value[]): number {
  if (typeof value === "number" || Number.isInteger(asNumber(value))) {
    return truncate(asNumber(value));
  }
  throw failure(`"${String(value)}" is not a whole number.`);
}

function date(_: number, [text]: Value[]): string {
  asInstant(text);
  return asText(text);
}

/** A `char` is text of one letter, though Java also writes it as its code. */
export function asCharacter(value: Value): string {
  return typeof value === "number" ? String.fromCharCode(value) : asText(value);
}

function character(kind: RegExp): Static {
  return (_, [value]) => kind.test(asCharacter(value));
}

/** A `char` cannot become two, as ß does in upper case. */
function inOneLetter(before: string, after: string): string {
  return after.length === before.length ? after : before;
}

function extreme(sign: number): Static {
  return (_, [list], heap) => {
    const items = itemsOf(list, heap);
    if (items.length === 0) throw failure("An empty list has no smallest or largest item.");
    return items.reduce((best, item) => (order(item, best) * sign > 0 ? item : best));
  };
}

function pairs(_: number, args: Value[], heap: Heap): Fields {
  const map = {};
  for (let at = 0; at < args.length; at += 2) put(map, args.slice(at, at + 2), heap);
  return map;
}

export const STATIC_METHODS = methodTable<number>({
  ...Object.fromEntries(MATH.map((name) => [`Math.${name}/1`, unary(Math[name as "abs"])])),
  "Math.round/1": unary((x) => Math.round(x) + 0),
  "Math.rint/1": unary((x) => (Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x))),
  "Math.signum/1": unary(Math.sign),
  "Math.toRadians/1": unary((x) => (x / 180) * Math.PI),
  "Math.toDegrees/1": unary((x) => (x * 180) / Math.PI),
  "Math.min/2 Integer.min/2 Long.min/2 Double.min/2": binary(Math.min),
  "Math.max/2 Integer.max/2 Long.max/2 Double.max/2": binary(Math.max),
  "Math.pow/2": binary(Math.pow),
  "Math.hypot/2": binary(Math.hypot),
  "Math.atan2/2": binary(Math.atan2),
  "Math.floorDiv/2": binary((x, y) => Math.floor(x / divisor(y))),
  "Math.floorMod/2": binary((x, y) => x - y * Math.floor(x / divisor(y))),
  "Math.random/0": () => Math.random(),
  "Integer.compare/2 Long.compare/2 Double.compare/2": binary((x, y) => Math.sign(x - y)),
  "Integer.valueOf/1 Integer.parseInt/1 Long.valueOf/1 Long.parseLong/1": whole,
  "Short.valueOf/1 BigInteger.valueOf/1 Math.toIntExact/1": whole,
  "Double.valueOf/1 Double.parseDouble/1 Float.valueOf/1 Float.parseFloat/1": unary((x) => x),
  "BigDecimal.valueOf/1": unary((x) => x),
  "BigDecimal.valueOf/2": binary((x, scale) => Number(`${x}e${-scale}`)),
  "Boolean.valueOf/1 Boolean.parseBoolean/1": (_, [x], heap) => /^true$/i.test(toText(x, heap)),
  "String.valueOf/1 Integer.toString/1 Long.toString/1 Double.toString/1": (_, [x], heap) =>
    toText(x, heap),
  "String.format/*": (_, [template, ...args], heap) => format(asText(template), args, heap),
  "String.join/*": (_, [separator, ...items], heap) => {
    const list = Array.isArray(items[0]) ? itemsOf(items[0], heap) : items;
    const [glue, parts] = [asText(separator), list.map((item) => toText(item, heap))];
    heap.allow(
      parts.reduce((sum, part) => sum + part.length + glue.length, 0),
      1 / 16,
    );
    return parts.join(glue);
  },
  "Character.toUpperCase/1": (_, [x]) => inOneLetter(asText(x), asText(x).toUpperCase()),
  "Character.toLowerCase/1": (_, [x]) => inOneLetter(asText(x), asText(x).toLowerCase()),
  "Character.toString/1 Character.valueOf/1": (_, [x]) => asCharacter(x),
  "Character.isUpperCase/1": character(/^\p{Uppercase}$/u),
  "Character.isLowerCase/1": character(/^\p{Lowercase}$/u),
  "Character.isLetter/1": character(/^\p{L}$/u),
  "Character.isAlphabetic/1": character(/^\p{Alphabetic}$/u),
  "Character.isDigit/1": character(/^\p{Nd}$/u),
  "Character.isLetterOrDigit/1": character(/^[\p{L}\p{Nd}]$/u),
  "Character.isSpaceChar/1": character(/^\p{Z}$/u),
  "Character.isWhitespace/1": character(/^(?![\u00a0\u2007\u202f])[\p{Z}\t-\r]$/u),
  "Pattern.matches/2": (_, [pattern, text], heap) =>
    matchesWhole(asText(text), asText(pattern), heap),
  "Normalizer.normalize/2": (_, [text, form]) => {
    if (/^NFK?[CD]$/.test(asText(form))) return asText(text).normalize(asText(form));
    throw failure("The form must be NFC, NFD, NFKC or NFKD.");
  },
  "Objects.equals/2": (_, [a, b], heap) => same(a, b, heap),
  "Objects.isNull/1": (_, [x]) => x == null,
  "Objects.nonNull/1": (_, [x]) => x != null,
  "Arrays.asList/*": (_, args) => (args.length === 1 && Array.isArray(args[0]) ? args[0] : args),
  "List.of/* Collections.singletonList/1 Collections.emptyList/0": (_, args) => args,
  "Set.of/* Collections.singleton/1 Collections.emptySet/0": (_, args, heap) => {
    const set = heap.typed<Value[]>([], "Set");
    for (const item of args) add(set, item, heap);
    return set;
  },
  "Map.of/* Collections.singletonMap/2 Collections.emptyMap/0": pairs,
  "Collections.min/1": extreme(-1),
  "Collections.max/1": extreme(1),
  "System.currentTimeMillis/0": (now) => now,
  "Instant.now/0 ZonedDateTime.now/0 OffsetDateTime.now/0": (now) => isoText(now),
  "LocalDateTime.now/0": (now) => isoText(now).slice(0, -1),
  "LocalDate.now/0": (now) => isoText(now).slice(0, 10),
  "LocalDate.parse/1 LocalDateTime.parse/1 Instant.parse/1": date,
  "LocalDate.of/3": (_, [year, month, day]) =>
    isoText(Date.UTC(asNumber(year), asNumber(month) - 1, asNumber(day))).slice(0, 10),
  "DAYS.between/2": (_, [from, to]) =>
    (dayOf(asText(to)).getTime() - dayOf(asText(from)).getTime()) / DAY,
  "MONTHS.between/2": (_, [from, to]) => monthsBetween(asText(from), asText(to)),
  "YEARS.between/2": (_, [from, to]) => truncate(monthsBetween(asText(from), asText(to)) / 12),
});

/** The Java type of a static method's result, where it does not depend on the arguments. */
export function staticType(owner: string, name: string): string | undefined {
  if (/^(toString|format|join)$/.test(name)) return "String";
  if (/^(round|compare|between|floorDiv|floorMod|toIntExact|currentTimeMillis)$/.test(name)) {
    return "int";
  }
  if (/^(is\p{Lu}|matches$)/u.test(name)) return "boolean";
  if (owner === "Math") return /^(abs|min|max)$/.test(name) ? undefined : "double";
  return kindOf(owner) ? owner : undefined;
}

export const STATIC_FIELDS: ReadonlyMap<string, number | boolean | string> = new Map(
  Object.entries({
    ...Object.fromEntries(["NFC", "NFD", "NFKC", "NFKD"].map((form) => [`Form.${form}`, form])),
    "Math.PI": Math.PI,
    "Math.E": Math.E,
    "Boolean.TRUE": true,
    "Boolean.FALSE": false,
    "Integer.MAX_VALUE": 2 ** 31 - 1,
    "Integer.MIN_VALUE": -(2 ** 31),
    "Long.MAX_VALUE": 2 ** 63,
    "Long.MIN_VALUE": -(2 ** 63),
    "Double.MAX_VALUE": Number.MAX_VALUE,
    "Double.MIN_VALUE": Number.MIN_VALUE,
    "BigDecimal.ZERO": 0,
    "BigDecimal.ONE": 1,
    "BigDecimal.TEN": 10,
    "BigInteger.ZERO": 0,
    "BigInteger.ONE": 1,
    ...Object.fromEntries(
      ROUNDING_MODES.flatMap((mode) => [
        [`RoundingMode.${mode}`, mode],
        [`BigDecimal.ROUND_${mode}`, mode],
      ]),
    ),
  }),
);

/** `new` for Java's own classes, or undefined if the class has no such constructor here. */
export function builtInConstructor(type: string, count: number): Static | undefined {
  const kind = kindOf(type);
  if (count > 1) return undefined;
  if (kind === "list" || kind === "set") {
    return (_, [items], heap) => {
      const list = heap.typed<Value[]>([], type);
      if (Array.isArray(items)) addAll(list, items, heap);
      return list;
    };
  }
  if (kind === "map") {
    return (_, args, heap) => {
      const map = heap.typed({}, "Map");
      if (typeof args[0] === "object") putAll(map, args, heap);
      return map;
    };
  }
  if (type === "Date") return (now, [time]) => isoText(asNumber(time ?? now));
  if (type === "String" && count === 0) return () => "";
  return kind && count === 1 ? STATIC_METHODS.get(`${type}.valueOf/1`) : undefined;
}
