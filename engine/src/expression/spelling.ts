import type { Inlining } from "./optimise/answers";
import type { Value } from "./runtime/value";

/** A function or operator that a spelling's parser puts straight into the tree. */
export interface Operation {
  /** Unique among all spellings, as in `formula.SUM`. Its inline form is found by this name. */
  name: string;
  /** The meaning. It fails with `fail`, spends what its work costs, and changes no argument. */
  run(...args: never[]): Value;
  /** The arguments from this place on come as `Thunk`s, as the branches of a choice must. */
  lazyFrom?: number;
  /** For a test of two values: the operator under which explain lists it. */
  compares?: string;
  /** It may answer differently when asked again in one run, so it is never worked out ahead. */
  isVolatile?: boolean;
  /** Calling it twice is not the same as calling it once, so only the general path does. */
  hasEffects?: boolean;
}

/** An argument that is worked out each time that it is called. It throws `Failure`s. */
export type Thunk = () => Value;

/** How the value of a whole source leaves the engine. Both run within the source's limits. */
export interface Spelling {
  name: string;
  /** The value as JSON that shares nothing with the facts. */
  answer(value: Value): unknown;
  /** The value as a condition's answer. */
  truth(value: Value): boolean;
  /** How its operations and answers are written inline. Without it, the general path does all. */
  inline?: Inlining;
}
