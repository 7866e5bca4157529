import type { Value } from "../../expression/runtime/value";
import type { Outcome } from "../values/kinds";

/** One of ZEN's operators, functions or methods. */
export interface Definition {
  work: (...args: Value[]) => Outcome;
  /** The fewest and the most arguments, unless it takes just those that `work` names. */
  arity?: readonly [number, number];
  /**
   * Its work is `fixed`, or grows with the texts and lists that it gets, or it is `own`: it spends
   * from the evaluation in progress, and may read that one's clock and zone.
   */
  cost: "fixed" | "sized" | "own";
  /** Alone in a table's cell, it is a `test` or a `list` to look in. Otherwise it must be equal. */
  inCell?: "test" | "list";
}

export type Definitions = Readonly<Record<string, Definition>>;
