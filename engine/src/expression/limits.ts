/** What one evaluation may use. A script cannot catch the error of passing a limit. */
export interface Limits {
  /** Loop passes, calls and elements walked. Work on long text and big numbers counts too. */
  steps: number;
  /** Calls inside calls. */
  callDepth: number;
  /** UTF-16 units in one text that the script makes. */
  stringLength: number;
  /** Elements in one list, set or map that the script makes. */
  collectionSize: number;
  /** Digits in one bigint or decimal. */
  digits: number;
  /** A backstop for work that steps measure badly. */
  milliseconds: number;
}

export const DEFAULT_LIMITS: Readonly<Limits> = {
  steps: 2_000_000,
  callDepth: 1_024,
  stringLength: 1_000_000,
  collectionSize: 1_000_000,
  digits: 5_000,
  milliseconds: 3_000,
};

export const MAX_SOURCE_LENGTH = 1_000_000;
export const MAX_TOKENS = 50_000;
/** Brackets, blocks and calls inside one another; also lists and maps inside one another. */
export const MAX_NESTING = 256;
/** The height of a syntax tree, to which each operator of `a + b + c + …` adds one. */
export const MAX_HEIGHT = 1_200;
export const MAX_ARGUMENTS = 10_000;
export const MAX_PATTERN_LENGTH = 5_000;
/** A pattern's length with its `{n}` repeats written out. */
export const MAX_PATTERN_SIZE = 20_000;
