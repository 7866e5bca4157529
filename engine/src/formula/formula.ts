import { whileCompiling } from "../expression/compile/unit";
import type { ExpressionError } from "../expression/error";
import { compileTree, type LeafExpression } from "../expression/leaf";
import type { ExpressionOptions } from "../expression/options";
import type { Expression } from "../expression/syntax/tree";
import { Lowering } from "./lower";
import { parseFormula } from "./syntax/parse";
import type { NodeOf } from "./syntax/tree";
import { FORMULAS } from "./values/answer";

export type FormulaOptions = Pick<
  ExpressionOptions,
  "functions" | "limits" | "timeZone" | "now" | "shared"
>;

export interface CompiledFormula {
  readonly source: string;
  /** Gives a JSON value, in which a date is ISO text. Throws where a spreadsheet shows an error. */
  readonly evaluate: (facts?: object) => unknown;
}

/** A formula that parses, with what can be told without running it. */
export interface FormulaAnalysis {
  /** The paths of the facts that it may read, in order of appearance. */
  reads: string[];
  /** Each mention of a fact. Names from LET and LAMBDA are none. */
  facts: NodeOf<"fact">[];
  problems: ExpressionError[];
  /** The functions that it calls and that nobody here has. Each is also a problem. */
  unknownFunctions: string[];
  usesInput: boolean;
  /** For the compiler. It means nothing if there are problems. */
  tree: Expression;
}

function exactly(options: FormulaOptions): ExpressionOptions {
  return { ...options, numbers: "decimal" };
}

/** What a formula in a table has beyond others. */
export interface CellSetting {
  /** The formula of the cell's column, which `?` stands for. */
  input?: string;
  /** If the formula is just a fact, a missing one gives null, which a column's cells can ask for. */
  mayBeBlank?: boolean;
}

/** Bad syntax throws. */
export function analyzeFormula(
  source: string,
  options: FormulaOptions = {},
  { input, mayBeBlank }: CellSetting = {},
): FormulaAnalysis {
  const root = parseFormula(source);
  const lowering = new Lowering(
    source,
    options,
    input === undefined ? undefined : parseFormula(input),
  );
  const tree = whileCompiling(exactly(options), () =>
    mayBeBlank ? lowering.orNull(root) : lowering.lower(root),
  );
  const { facts, problems, usesInput } = lowering;
  const reads = [...new Set(facts.map(({ keys }) => keys.join(".")))];
  return {
    reads,
    facts,
    problems,
    unknownFunctions: [...lowering.unknownFunctions],
    usesInput,
    tree,
  };
}

/** Throws the formula's first problem. Code is generated on first use. */
export function formulaForLeaf(
  source: string,
  options: FormulaOptions = {},
  { tree, problems }: FormulaAnalysis = analyzeFormula(source, options),
): LeafExpression {
  if (problems[0]) throw problems[0];
  return compileTree(source, tree, FORMULAS, exactly(options));
}

/**
 * Compiles a spreadsheet formula once, to evaluate it many times. Bad syntax and unknown functions
 * throw an `ExpressionError` here; every other error waits for `evaluate`.
 *
 * @example
 * const discount = compileFormula("=ROUND(10% * SUM(items.price), 2)");
 * discount.evaluate({ items: [{ price: 19.99 }, { price: 5 }] }); // 2.5
 */
export function compileFormula(source: string, options: FormulaOptions = {}): CompiledFormula {
  if (typeof source !== "string") throw new TypeError("A formula must be text.");
  const compiled = formulaForLeaf(source, options);
  return { source, evaluate: (facts = {}) => compiled.evaluate(facts) };
}
