import type { Place } from "../error";
import type { Scalar } from "../java/equality";
import type { Property } from "../java/properties";
import type { Value } from "../java/value";
import type { Accumulator } from "../match/accumulators";
import type { Attributes } from "../syntax/tree";
import type { Frame, Run, Runtime } from "./code";
import type { Watch } from "./watch";

/** A compiled pattern. Its tests and bindings expect the candidate in `slot` of the frame. */
export interface PatternPlan {
  type: string;
  slot: number;
  /** Every constraint, in the order written. */
  tests: Run<boolean>[];
  /** Those that need nothing but the fact, and the others. */
  alone: Run<boolean>[];
  joined: Run<boolean>[];
  /** Stores the pattern's variables. False if a `!.` leaves one without a value. */
  bind: Run<boolean>;
  /** The two sides of each `==` between this fact and earlier variables. */
  equalities: { own: Run; outer: Run }[];
  /** The leading tests of a field against a fixed value, by which a fact finds its patterns. */
  fixed: { property: Property; key: Scalar; mayBeNumber: boolean }[];
  watch: Watch;
}

export interface AggregatePlan {
  slot: number;
  value: Run;
  start: () => Accumulator;
  /** Makes the result from what was gathered. */
  finish?: (gathered: Value, frame: Frame, runtime: Runtime) => Value;
}

/** A query, compiled for one choice of given and sought arguments. */
export interface QueryPlan {
  stages: Stage[];
  joins: PatternPlan[];
  calls: QueryPlan[];
  /** The slot of each parameter. */
  parameters: number[];
  variables: { name: string; slot: number }[];
  /** Why it did not compile. */
  failure?: unknown;
}

/** One stage of a rule's conditions. Each takes the partial matches of the stage before. */
export type Stage = { at: Place } & (
  | { kind: "join"; pattern: PatternPlan }
  | { kind: "from"; pattern: PatternPlan; source: Run; spread: boolean }
  | { kind: "test"; test: Run<boolean> }
  | { kind: "or"; branches: Stage[][] }
  | {
      kind: "query";
      plan: QueryPlan;
      inputs: (Run | undefined)[];
      outputs: (number | undefined)[];
      asksOnce: boolean;
    }
  | { kind: "exists"; wanted: boolean; inner: Stage[] }
  | { kind: "accumulate"; inner: Stage[]; aggregates: AggregatePlan[] }
);

export interface RulePlan extends Omit<Attributes, "salience" | "enabled" | "dialect"> {
  name: string;
  at: Place;
  /** Its position in the text. */
  order: number;
  stages: Stage[];
  /** Its patterns over working memory, at any depth. */
  joins: PatternPlan[];
  frameSize: number;
  salience: Run<number>;
  enabled: Run<boolean>;
  /** Reads the field bindings afresh, then runs the actions. */
  act: Run<void>;
}
