import type { JsonObject } from "@engine/json";

export const FACT_TYPES = ["number", "text", "boolean", "date", "list", "object"] as const;
export type FactType = (typeof FACT_TYPES)[number];

/** One entry of an app's fact list. */
export interface Fact {
  /** Dotted, as in `order.total`. */
  path: string;
  /** What people call it, as in "Order total". */
  label: string;
  type: FactType;
  allowed?: (string | number)[];
}

/** Facts kept under a name, to try rules on. */
export interface Sample {
  name: string;
  facts: JsonObject;
}
