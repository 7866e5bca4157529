import type { Json, JsonObject } from "@engine/json";
import type { State } from "@engine/tree/model";

export interface Pair<T> {
  before: T;
  after: T;
}

/** One bar of a chart: how many cases had a value, a value in a range, another value, or none. */
export type Bar = Pair<number> &
  ({ value: Json } | { from: number; to: number } | { rest: "other" | "unset" });

/** What became of one fact that either version sets. */
export interface ResultSummary {
  path: string;
  changed: number;
  /** The sums, if every value was a number. */
  total?: Pair<number>;
  bars: Bar[];
}

export interface BacktestSummary {
  total: number;
  /** Cases whose answer or resulting facts differ. */
  changed: number;
  /** Cases in which the rule failed, with the first such error of each version. */
  failed: Pair<number>;
  firstError: Partial<Pair<string>>;
  /** The rule's own answer: a state, or null where it did not run. */
  answers: ResultSummary;
  results: ResultSummary[];
}

/** Facts to run on, and where they came from. */
export interface Case {
  facts: JsonObject;
  /** The row or line of a file, the position in a list, or the id of a logged decision. */
  row: number;
  /** The clock of a logged decision. */
  ts?: number;
}

export interface ResultChange extends Pair<unknown> {
  path: string;
}

export interface ChangedCase extends Case {
  state: Pair<State | null>;
  changes: ResultChange[];
}
