import { z } from "zod";
import { analyze } from "../expression/analyze";
import { ExpressionError } from "../expression/error";
import { compileForLeaf, type LeafExpression, type Seen } from "../expression/leaf";
import type { ExpressionOptions } from "../expression/options";
import { parse } from "../expression/syntax/parse";
import type { Block } from "../expression/syntax/tree";
import { deepCopy } from "../roam/copy";
import { noteRead } from "../roam/facts";
import type { TraceStep } from "../tree/trace";
import { SetupError, type LeafProblem } from "./setup-error";

/** The `numbers` field of every leaf that computes. */
export const numbersField = z.enum(["aviator", "decimal"]).optional();

/** An expression of a leaf, checked at load. It is compiled when a run first needs it. */
export class CheckedExpression {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  private made: LeafExpression | undefined;

  /** Throws a `SetupError` whose problems lie at `place`. */
  constructor(
    readonly source: string,
    private readonly options: ExpressionOptions,
    place: Pick<LeafProblem, "field" | "row">,
  ) {
    let errors: readonly ExpressionError[];
    try {
      const found = analyze(source, options);
      ({ reads: this.reads, writes: this.writes, problems: errors } = found);
    } catch (error) {
      throw error instanceof ExpressionError ? setupError([error], place) : error;
    }
    if (errors.length > 0) throw setupError(errors, place);
  }

  /** Parsed afresh, as keeping every tree would double the memory that loaded rules take. */
  tree(): Block {
    return parse(this.source, this.options);
  }

  get compiled(): LeafExpression {
    return (this.made ??= compileForLeaf(this.source, this.options));
  }

  evaluate(facts: Record<string, unknown>, step: TraceStep | undefined): unknown {
    if (!step) return this.compiled.evaluate(facts);
    return watched(step, (seen) => this.compiled.explain(facts, seen));
  }
}

/** Adds what an evaluation read and compared to the step, also when it fails. */
export function watched<T>(step: TraceStep, evaluate: (seen: Seen) => T): T {
  const seen: Seen = { reads: [], comparisons: [] };
  try {
    return evaluate(seen);
  } finally {
    for (const { path, value } of seen.reads) noteRead(step, path, value);
    for (const comparison of seen.comparisons) {
      comparison.left = deepCopy(comparison.left);
      comparison.right = deepCopy(comparison.right);
      (step.comparisons ??= []).push(comparison);
    }
  }
}

function setupError(
  errors: readonly ExpressionError[],
  place: Pick<LeafProblem, "field" | "row">,
): SetupError {
  return new SetupError(
    errors.map(({ message, line, column }) => ({
      code: "syntax",
      message,
      line,
      column,
      ...place,
    })),
  );
}
