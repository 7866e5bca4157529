import { analyzeFormula, compileFormula, type CompiledFormula } from "@engine/formula/formula";
import { parseFormula } from "@engine/formula/syntax/parse";
import { printFormula } from "@engine/formula/syntax/print";
import { partsOf, type FormulaNode } from "@engine/formula/syntax/tree";
import { isObject, type Json, type JsonObject } from "@engine/json";
import { LRUCache } from "lru-cache";
import type { Definition } from "./definition";
import type { FieldValues } from "./field-values";
import type { World } from "./world";

export type Clock = Pick<World, "now" | "calendar">;

export interface Result {
  value?: Json;
  error?: string;
  /** It failed, and something that it reads is not filled in. */
  readsEmpty?: boolean;
}

const analysed = new LRUCache<string, { fault?: string; paths: string[][] }>({ max: 5000 });
const compiled = new LRUCache<string, CompiledFormula>({ max: 5000 });

/** TODAY() and NOW() read the step's time, so that a formula is compiled once and a step stays pure. */
let stepTime = 0;

/** The builder writes a ? for each of its boxes that is still empty. */
const hasGap = (node: FormulaNode): boolean => node.type === "input" || partsOf(node).some(hasGap);

function analysisOf(formula: string): { fault?: string; paths: string[][] } {
  let analysis = analysed.get(formula);
  if (analysis) return analysis;
  try {
    const { problems, facts } = analyzeFormula(formula);
    const fault = hasGap(parseFormula(formula))
      ? "A part of this is not filled in yet. Complete it, or remove it."
      : problems[0]?.message;
    analysis = { fault, paths: facts.map(({ keys }) => keys) };
  } catch (error) {
    analysis = { fault: (error as Error).message, paths: [] };
  }
  analysed.set(formula, analysis);
  return analysis;
}

export const faultOfFormula = (formula: string): string | undefined => analysisOf(formula).fault;
export const pathsRead = (formula: string): string[][] => analysisOf(formula).paths;
export const namesRead = (formula: string): string[] =>
  pathsRead(formula).flatMap(([name]) => name ?? []);

function isEmptyAt(value: Json | undefined, [key, ...rest]: string[]): boolean {
  if (value == null || key === undefined) return value == null;
  if (Array.isArray(value)) return value.some((item) => isEmptyAt(item, [key, ...rest]));
  return !isObject(value) || !Object.hasOwn(value, key) || isEmptyAt(value[key], rest);
}

export function evaluate(
  formula: string,
  facts: JsonObject,
  { now, calendar: { zone } }: Clock,
): Result {
  const key = `${zone} ${formula}`;
  stepTime = now;
  try {
    const run =
      compiled.get(key) ?? compileFormula(formula, { timeZone: zone, now: () => stepTime });
    compiled.set(key, run);
    return { value: run.evaluate(facts) as Json };
  } catch (error) {
    return {
      error: (error as Error).message,
      readsEmpty: pathsRead(formula).some((path) => isEmptyAt(facts, path)),
    };
  }
}

/** The formula is no more than the name of something that is not filled in. */
export function isEmptyName(formula: string, facts: JsonObject): boolean {
  const node = faultOfFormula(formula) ? undefined : parseFormula(formula);
  return node?.type === "fact" && isEmptyAt(facts, node.keys);
}

/** A list that was never filled in has no items, and a moment is ISO text however it was sent. */
export function factsOf({ fields }: Definition, values: FieldValues): JsonObject {
  const types = new Map(fields.map(({ name, type }) => [name, type]));
  const lists = fields
    .filter(({ type }) => type === "list" || type === "files")
    .map(({ name }) => [name, []]);
  const filled = values
    .filter(({ value }) => value !== null)
    .map(({ name, value }) => {
      const isEpoch =
        types.get(name) === "datetime" && typeof value === "number" && Math.abs(value) <= 8.64e15;
      return [name, isEpoch ? new Date(value).toISOString() : value];
    });
  return Object.fromEntries([...lists, ...filled]);
}

export function itemFacts(facts: JsonObject, item: Json): JsonObject {
  return { ...facts, ...(isObject(item) && item) };
}

/** The formula with another name for one field, or for a column of it. The rest keeps its spelling. */
export function renamedIn(formula: string, from: string[], to: string): string {
  if (faultOfFormula(formula)) return formula;
  const mentions = (node: FormulaNode): FormulaNode[] =>
    node.type === "fact" ? [node] : partsOf(node).flatMap(mentions);
  return mentions(parseFormula(formula)).reduceRight((text, node) => {
    if (node.type !== "fact" || !from.every((key, at) => node.keys[at] === key)) return text;
    const keys = node.keys.with(from.length - 1, to);
    return text.slice(0, node.start) + printFormula({ type: "fact", keys }) + text.slice(node.end);
  }, formula);
}
