import { quoteText } from "@engine/expression/syntax/quote";
import { unsupported } from "./feel-error";
import { listOf, not, strict, test, valueOf, type Term } from "./term";

export interface FeelFunction {
  /** Parameter names. Those of the built-in functions are left out: only their number counts. */
  parameters?: readonly string[];
  arity: [least: number, most: number];
  call(args: Term[]): Term;
}

/** `$1` and `$2` stand for the arguments. */
function fill(template: string, args: readonly Term[]): string {
  return template.replace(/\$(\d)/g, (_mark, at: string) => args[Number(at) - 1]!.code);
}

/** One template for each number of arguments, from `least` on. */
function plain(least: number, ...templates: string[]): FeelFunction {
  return {
    arity: [least, least + templates.length - 1],
    call: (args) => strict(fill(templates[args.length - least]!, args), args),
  };
}

function predicate(arity: number, template: string): FeelFunction {
  return { arity: [arity, arity], call: (args) => test(plain(arity, template).call(args)) };
}

/** It takes a list, or the items themselves. */
function overList(template: string): FeelFunction {
  return {
    arity: [1, Infinity],
    call(args) {
      const list = args.length === 1 ? args : [listOf(args)];
      const guards = args.length === 1 ? [`!is_empty(${args[0]!.code})`] : [];
      return strict(fill(template, list), args, ...guards);
    },
  };
}

/** Dates stay ISO text, which exact-decimal leaves compare as instants. */
function moment(name: string): FeelFunction {
  return {
    arity: [1, 3],
    call(args) {
      if (args.length === 1) return { ...args[0]!, type: "date" };
      const parts = args.map(({ constant }) => constant);
      if (name !== "date" || parts.length < 3 || parts.some((part) => typeof part !== "number")) {
        unsupported(`${name}( ) with these arguments`);
      }
      const constant = parts.map((part) => String(part).padStart(2, "0")).join("-");
      return { code: quoteText(constant), guards: [], certain: true, constant, type: "date" };
    },
  };
}

const SUM = "reduce($1, +, 0)";
const START = "($2 < 0 ? string.length($1) + $2 : $2 - 1)";

export const FUNCTIONS: ReadonlyMap<string, FeelFunction> = new Map(
  Object.entries({
    not: { arity: [1, 1], call: ([term]) => not(term!) },
    abs: plain(1, "math.abs($1)"),
    floor: plain(1, "round($1, 0, 'floor')", "round($1, $2, 'floor')"),
    ceiling: plain(1, "round($1, 0, 'ceiling')", "round($1, $2, 'ceiling')"),
    decimal: plain(2, "round($1, $2, 'half_even')"),
    "round up": plain(2, "round($1, $2, 'up')"),
    "round down": plain(2, "round($1, $2, 'down')"),
    "round half up": plain(2, "round($1, $2, 'half_up')"),
    "round half down": plain(2, "round($1, $2, 'half_down')"),
    modulo: plain(2, "($1 - $2 * round($1 / $2, 0, 'floor'))"),
    sqrt: plain(1, "math.sqrt($1)"),
    log: plain(1, "math.log($1)"),
    odd: predicate(1, "($1 % 2 != 0)"),
    even: predicate(1, "($1 % 2 == 0)"),
    min: overList("seq.min($1)"),
    max: overList("seq.max($1)"),
    sum: overList(SUM),
    mean: overList(`(${SUM} / count($1))`),
    product: overList("reduce($1, *, 1)"),
    count: plain(1, "count($1)"),
    "list contains": {
      arity: [2, 2],
      call: ([list, item]) => test(strict(`include(${list!.code}, ${valueOf(item!)})`, [list!])),
    },
    string: plain(1, "str($1)"),
    "string length": plain(1, "string.length($1)"),
    "upper case": plain(1, "string.upper($1)"),
    "lower case": plain(1, "string.lower($1)"),
    substring: plain(
      2,
      `string.substring($1, ${START})`,
      `string.substring($1, ${START}, min(string.length($1), ${START} + $3))`,
    ),
    contains: predicate(2, "string.contains($1, $2)"),
    "starts with": predicate(2, "string.startsWith($1, $2)"),
    "ends with": predicate(2, "string.endsWith($1, $2)"),
    date: moment("date"),
    time: moment("time"),
    "date and time": moment("date and time"),
    today: { arity: [0, 0], call: () => ({ ...strict("date.today()", []), type: "date" }) },
    now: { arity: [0, 0], call: () => ({ ...strict("sysdate()", []), type: "date" }) },
  } satisfies Record<string, FeelFunction>),
);
