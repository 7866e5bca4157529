import type { Problem } from "../tree/problem";

/** Something wrong with a leaf's fields, and where in them. The engine adds the node and rule. */
export type LeafProblem = Pick<Problem, "message" | "field" | "line" | "column" | "row"> &
  Partial<Pick<Problem, "code" | "severity">>;

/**
 * Thrown by a leaf's set-up to report several problems at once, each at its place.
 *
 * @example
 * throw new SetupError([{ field: "min", message: "The minimum is above the maximum." }]);
 */
export class SetupError extends Error {
  override name = "SetupError";

  constructor(readonly problems: readonly LeafProblem[]) {
    super(problems.map((problem) => problem.message).join(" "));
  }
}
