import { addDecimals } from "@engine/expression/values";
import { isObject } from "@engine/json";

type Items = Record<string, unknown>[];

const isItems = (value: unknown): value is Items => Array.isArray(value) && value.every(isObject);

function totalOf(items: Items, field: string): number | undefined {
  const numbers = items.map((item) => item[field]).filter((value) => typeof value === "number");
  return numbers.length > 0 ? numbers.reduce((sum, each) => addDecimals(sum, each)) : undefined;
}

/**
 * For each number that either version set on the items of a given list: its sum over the items.
 * Undefined for any other fact.
 */
export function itemTotals(
  given: unknown,
  before: unknown,
  after: unknown,
): { field: string; before?: number; after?: number }[] | undefined {
  if (!isItems(given) || !isItems(before) || !isItems(after)) return undefined;
  const fields = [before, after].flatMap((items) =>
    items.flatMap((item, at) =>
      Object.keys(item).filter(
        (key) => typeof item[key] === "number" && item[key] !== given[at]?.[key],
      ),
    ),
  );
  return Array.from(new Set(fields), (field) => ({
    field,
    before: totalOf(before, field),
    after: totalOf(after, field),
  }));
}
