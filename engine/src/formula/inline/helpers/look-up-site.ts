import { meter, runAside } from "../../../expression/optimise/helpers/general";
import { isShortScalar } from "../../../expression/optimise/helpers/values";
import { Failure } from "../../../expression/runtime/failure";
import type { CompileOptions } from "../../../expression/runtime/run";
import type { Value } from "../../../expression/runtime/value";
import type { Operation } from "../../../expression/spelling";
import { isBlank } from "../../values/blank";
import { caught, isNotAvailable } from "../../values/errors";
import { isFixed } from "../../values/fixed";
import { cellsOf, columnAt, isSeveral, itemsOf } from "../../values/lists";
import { foldedOf, mayBeDate } from "./texts";

/** What a look-up gives for `#N/A`. */
export const NOT_FOUND = Symbol("not found");

const WILDCARDS = /[*?~]/;

const MOST_CASES = 8;

/** The answer for one value, or for the numbers between two. */
export interface Case {
  equal?: string | number;
  above?: number;
  below?: number;
  answer: unknown;
  steps: number;
}

interface Table {
  /** The arguments after the sought value. */
  others: readonly Value[];
  keys?: Value[];
  /** Each text's slot, or the numbers in rising order. Neither, if the list has other values. */
  texts?: Map<string, number>;
  numbers?: number[];
  answers: unknown[];
  /** The most that the general path has spent on one answer. */
  steps: number;
}

function isPlainKey(cell: Value): cell is string {
  if (typeof cell !== "string" || foldedOf(cell) === undefined) return false;
  return !mayBeDate(cell) && !WILDCARDS.test(cell);
}

function tableOf(cells: Value[], others: readonly Value[], isExact: boolean): Table {
  const keys = cells.filter((cell) => !isBlank(cell));
  const table: Table = { others, keys, answers: [], steps: 0 };
  if (keys.every(Number.isFinite)) table.numbers = (keys as number[]).sort((a, b) => a - b);
  else if (isExact && keys.every(isPlainKey))
    table.texts = new Map(keys.map((text, at) => [foldedOf(text) ?? "", at + 1]));
  return table;
}

/** Each number has a slot, and so has each stretch around them. */
function slotAmong(numbers: readonly number[], sought: number): number {
  let low = 0;
  for (let high = numbers.length; low < high;) {
    const middle = (low + high) >>> 1;
    if (numbers[middle]! < sought) low = middle + 1;
    else high = middle;
  }
  return 2 * low + Number(low < numbers.length && numbers[low] === sought);
}

function slotOf({ texts, numbers }: Table, sought: unknown): number | undefined {
  if (numbers) return Number.isFinite(sought) ? slotAmong(numbers, sought as number) : undefined;
  const folded = texts && foldedOf(sought);
  if (folded === undefined) return undefined;
  return texts?.get(folded) ?? (WILDCARDS.test(folded) ? undefined : 0);
}

/**
 * One look-up in lists that never change. Values that the list cannot tell apart share a slot, and
 * the function itself is asked once for each slot, so every mode of every look-up is as fast.
 */
export class LookUpSite {
  private latest: Table | undefined;
  private readonly tables = new WeakMap<object, Table>();

  constructor(
    readonly operation: Operation,
    readonly options: CompileOptions,
    /** True if only an equal value matches. */
    readonly isExact: boolean,
  ) {}

  /** Undefined for any error but `#N/A`. `meter` has the steps. */
  find(sought: unknown, others: readonly Value[]): unknown {
    const table = this.latest && isFor(this.latest, others) ? this.latest : this.tableFor(others);
    const slot = slotOf(table, sought);
    if (slot === undefined) return this.ask(sought, others);
    if (table.answers[slot] === undefined) {
      table.answers[slot] = this.ask(sought, others);
      table.steps = Math.max(table.steps, meter.steps);
    }
    meter.steps = table.steps;
    return table.answers[slot];
  }

  /** Answers worked out ahead for a short list, which comparing finds sooner than `find` does. */
  cases(others: readonly Value[]): Case[] {
    const { numbers, texts, keys = [] } = this.tableFor(others);
    if (!(numbers ?? texts) || keys.length > MOST_CASES) return [];
    const stretches = (numbers ?? []).map((above, at) => ({
      above,
      below: numbers?.[at + 1] ?? Infinity,
      sought: Math.min(above + 1, (above + (numbers?.[at + 1] ?? Infinity)) / 2),
    }));
    return [
      ...stretches.filter(({ above, below, sought }) => above < sought && sought < below),
      ...keys.map((key) => ({ equal: key as string | number, sought: key })),
    ].flatMap(({ sought, ...test }) => {
      const answer = this.find(sought, others);
      return isShortScalar(answer) ? { ...test, answer, steps: meter.steps } : [];
    });
  }

  private ask(sought: unknown, others: readonly Value[]): unknown {
    const run = this.operation.run as (...args: unknown[]) => Value;
    const answer = runAside(this.options, () => caught(() => run(sought, ...others)));
    if (answer !== undefined && isNotAvailable(answer)) return NOT_FOUND;
    return answer instanceof Failure ? undefined : answer;
  }

  private tableFor(others: readonly Value[]): Table {
    const [list = null] = others;
    const isSure =
      isSeveral(list) && others.every((arg) => !isSeveral(arg) || isFixed(itemsOf(arg)));
    if (!isSure) return { others, answers: [], steps: 0 };
    const known = this.tables.get(list);
    if (known && isFor(known, others)) return (this.latest = known);
    const isByColumn = this.operation.name === "formula.VLOOKUP";
    const cells = runAside(this.options, () => (isByColumn ? columnAt(list, 0) : cellsOf(list)));
    this.tables.set(list, (this.latest = tableOf(cells ?? [true], others, this.isExact)));
    this.latest.answers = new Array<unknown>(2 * (cells?.length ?? 0) + 1).fill(undefined);
    return this.latest;
  }
}

function isFor(table: Table, others: readonly Value[]): boolean {
  return table.others === others || table.others.every((arg, at) => arg === others[at]);
}
