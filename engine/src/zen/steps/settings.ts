/**
 * Makes a leaf a step of a GoRules model. A step takes an input, by default the facts, and its
 * output becomes the facts.
 */
export type StepSettings = {
  /** What `from` and `$nodes` call it. */
  name?: string;
  /** Its output is kept for those. */
  keep?: boolean;
  /** Its input is these steps' outputs, each over the last. If it names any and none ran, nor does it. */
  from?: string[];
  /** An expression that picks what it works on. */
  inputField?: string;
  /** That is a list, and it runs for each member. */
  loop?: boolean;
  /** Where its result goes; by default at the top. */
  outputPath?: string;
  /** Its output is its input with the result laid over it, and not the result alone. */
  passThrough?: boolean;
  /**
   * For a step that only hands its input on. The `request` begins a model. After a `stop`, nothing
   * runs but the `response`, which runs even if none of its `from` did.
   */
  role?: "request" | "pass" | "stop" | "response";
  /** A JSON Schema that such a step's input must fit. */
  schema?: string;
};

/** The one fact of an output that is a list. ZEN reads such an input by the same name. */
export const LIST_FACT = "$root";
