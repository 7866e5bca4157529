import type { Json } from "../json";
import type { State } from "./model";

/** One node's part in an explained run. Steps are listed as they finish: children first. */
export interface TraceStep {
  node: number;
  /** The group that ran it, the node that it guards or the leaf that called its rule. */
  parent?: number;
  /** The rule that it ran for, when a call reached it from another rule. */
  calledRule?: number;
  /** Set when a script called that rule, which then wrote to a copy of the facts. */
  aside?: true;
  /** Inside a For each: the position of the item, from 0, in each loop from the outermost in. */
  items?: number[];
  /** The node's answer, after any inverse. */
  state: State;
  /** Why its body did not run. */
  skipped?: "window" | "guard" | "off";
  ms: number;
  reads?: FactRead[];
  writes?: FactWrite[];
  comparisons?: Comparison[];
  /** The failure that the node met, also when its error handling turned it into an answer. */
  error?: string;
  /** What the leaf adds, such as a table's `rows` or a rule set's `fired`. */
  detail?: Record<string, Json>;
}

export interface FactRead {
  path: string;
  value: unknown;
  missing: boolean;
}

export interface FactWrite {
  path: string;
  before: unknown;
  after: unknown;
  /** Set for a write to the item of a For each, whose own step has the write to the whole list. */
  toItem?: true;
}

/** One test that an expression made, such as `order.total >= 100`, with the values it met. */
export interface Comparison {
  source: string;
  operator: string;
  left: unknown;
  right: unknown;
  result: boolean;
}
