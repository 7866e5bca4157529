import { z } from "zod";
import type { DialectUse } from "../dialects/dialect";
import { dialectNamed } from "../dialects/dialects";
import { DIALECT_NAMES, dialectIn, type DialectName } from "../dialects/names";
import { analyze, type Analysis } from "../expression/analyze";
import { ExpressionError } from "../expression/error";
import { compileForLeaf, type LeafExpression, type Seen } from "../expression/leaf";
import type { ExpressionOptions } from "../expression/options";
import { analyzeFormula, formulaForLeaf } from "../formula/formula";
import { deepCopy } from "../roam/copy";
import { noteRead } from "../roam/facts";
import { reasonOf } from "../table/cells/cell-expression";
import type { TraceStep } from "../tree/trace";
import { SetupError, type LeafProblem } from "./setup-error";

/** The `numbers` field of every leaf that computes. */
export const numbersField = z.enum(["aviator", "decimal"]).optional();

/** The fields under which a Condition or a Set's row holds a source in a dialect. */
export const dialectFields = { feel: z.string().nullish(), zen: z.string().nullish() };

type Place = Pick<LeafProblem, "field" | "row">;

/** What a leaf computes, in AviatorScript, as a formula or in a dialect. */
export interface Written extends Partial<Record<DialectName, string | null>> {
  expression?: string | null;
  formula?: string | null;
}

type Checked = Pick<Analysis, "problems">;

/** Large rule sets repeat their tests, so the latest few thousand are checked only once. */
const MOST_REMEMBERED = 4000;
const remembered = new WeakMap<ExpressionOptions, Map<string, CheckedExpression>>();
const inDecimals = new WeakMap<ExpressionOptions, ExpressionOptions>();

/** The engine's options with a leaf's number setting; the same object for every such leaf. */
export function optionsFor(
  options: ExpressionOptions,
  numbers: ExpressionOptions["numbers"],
): ExpressionOptions {
  if (numbers !== "decimal") return options;
  let decimal = inDecimals.get(options);
  if (!decimal) inDecimals.set(options, (decimal = { ...options, numbers }));
  return decimal;
}

/** An expression of a leaf, checked at load. It is compiled when a run first needs it. */
export class CheckedExpression {
  private made: LeafExpression | undefined;

  private constructor(
    readonly source: string,
    readonly isFormula: boolean,
    private readonly compile: () => LeafExpression,
    readonly reads: readonly string[],
    readonly writes: readonly string[],
  ) {}

  /** Throws a `SetupError` whose problems lie at `place`. */
  static of(
    source: string,
    options: ExpressionOptions,
    place: Place,
    isFormula = false,
  ): CheckedExpression {
    let known = remembered.get(options);
    if (!known || known.size >= MOST_REMEMBERED) remembered.set(options, (known = new Map()));
    let checked = known.get(source);
    if (checked?.isFormula === isFormula) return checked;
    const { reads, writes } = checkedAt(place, isFormula, () =>
      isFormula ? { ...analyzeFormula(source, options), writes: [] } : analyze(source, options),
    );
    const compile = (): LeafExpression =>
      isFormula ? formulaForLeaf(source, options) : compileForLeaf(source, options);
    known.set(source, (checked = new CheckedExpression(source, isFormula, compile, reads, writes)));
    return checked;
  }

  /** Whichever source it has. Two are refused, since an older engine would run the other. */
  static either(
    written: Written,
    options: ExpressionOptions,
    place: Place,
    use: DialectUse,
  ): CheckedExpression {
    const { expression, formula } = written;
    const foreign = dialectIn(written);
    if (foreign) {
      const sources = [expression, formula, ...DIALECT_NAMES.map((name) => written[name])];
      if (sources.filter((source) => source != null).length > 1)
        throw new SetupError([{ message: "Write this in one language only.", ...place }]);
      checkDeclarations(foreign.dialect, use.declarations, options);
      const { reads, compile } = checkedAt(place, false, () => ({
        ...dialectNamed(foreign.dialect).read(foreign.source, options, use),
        problems: [],
      }));
      return new CheckedExpression(foreign.source, false, compile, reads, []);
    }
    if (formula == null) return CheckedExpression.of(expression ?? "", options, place);
    if (expression == null) return CheckedExpression.of(formula, options, place, true);
    throw new SetupError([{ message: "Give a formula or an expression, not both.", ...place }]);
  }

  get compiled(): LeafExpression {
    return (this.made ??= this.compile());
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

/** Throws a `SetupError` at the field `declarations`. */
export function checkDeclarations(
  dialect: DialectName,
  declarations: string | undefined,
  options: ExpressionOptions,
): void {
  checkedAt({ field: "declarations" }, false, () => {
    const known = dialectNamed(dialect);
    if (declarations) known.declare?.(declarations, options);
    return { problems: [] };
  });
}

/** A formula's editor shows labels for paths, so a column in the message would mislead. */
function checkedAt<T extends Checked>(place: Place, isFormula: boolean, check: () => T): T {
  let errors: readonly ExpressionError[];
  try {
    const analysis = check();
    if (analysis.problems.length === 0) return analysis;
    errors = analysis.problems;
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error;
    errors = [error];
  }
  throw new SetupError(
    errors.map((error) => ({
      code: "syntax",
      message: isFormula ? reasonOf(error) : error.message,
      line: error.line,
      column: error.column,
      ...place,
    })),
  );
}
