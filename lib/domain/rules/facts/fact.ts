import type { JsonObject } from "@engine/json";

export const FACT_TYPES = ["number", "text", "boolean", "date", "list", "object"] as const;
export type FactType = (typeof FACT_TYPES)[number];

/** How a number is shown and typed. A percentage is a fraction, as in a spreadsheet: 0.15 is 15%. */
export const NUMBER_FORMATS = ["money", "percent"] as const;

/** One entry of an app's fact list. One below a list, such as `order.items.price`, is a field of its items. */
export interface Fact {
  /** Dotted, as in `order.total`. */
  path: string;
  /** What people call it, as in "Order total". */
  label: string;
  type: FactType;
  allowed?: (string | number)[];
  format?: (typeof NUMBER_FORMATS)[number];
  /** For money: a code such as EUR. */
  currency?: string;
  /** Never stored: the fact is not listed, and has the type of what a rule sets it to. */
  isResult?: true;
}

/** Facts kept under a name, to try rules on. */
export interface Sample {
  name: string;
  facts: JsonObject;
}
