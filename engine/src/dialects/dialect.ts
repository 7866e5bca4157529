import type { LeafExpression } from "../expression/leaf";
import type { ExpressionOptions } from "../expression/options";
import type { Json } from "../json";
import type { InputCell } from "../table/cells/input-cell";

/** Where in a leaf a source stands. */
export interface DialectUse {
  /**
   * A `value` is set as a fact, and a `condition` is tested. A table's `column` gives a number, a
   * text or a boolean only if plain cells may be compared with it as such. A `test` is a table's
   * condition cell, and gives true or false.
   */
  role: "value" | "condition" | "column" | "test";
  /** For a test: the source of its column, which may be empty. */
  input?: string;
  /** For a value: the path of the fact that it goes into. */
  sets?: readonly string[];
  /** The leaf's `declarations`. */
  declarations?: string;
}

export interface DialectSource {
  /** Dotted paths of the facts that it may read. */
  reads: readonly string[];
  compile(): LeafExpression;
}

/** A spelling as the leaves see it. Whatever is wrong with a source throws an `ExpressionError`. */
export interface Dialect {
  read(source: string, options: ExpressionOptions, use: DialectUse): DialectSource;
  /** Checks the types and functions that a leaf declares for its sources. */
  declare?(declarations: string, options: ExpressionOptions): void;
  /**
   * A condition cell that only lists numbers, ranges of numbers, texts or booleans, for the index
   * and the checks. It need hold only for a value of its own type: others are given to the test.
   */
  plainTest?(cell: string): InputCell | undefined;
  /** A result cell that is a constant. */
  plainValue?(cell: string): Json | undefined;
}
