import { analyze } from "../../expression/analyze";
import { ExpressionError } from "../../expression/error";
import { compileForLeaf, type LeafExpression } from "../../expression/leaf";
import type { ExpressionOptions } from "../../expression/options";
import { tokenize } from "../../expression/syntax/lexer";
import { analyzeFormula, formulaForLeaf, type CellSetting } from "../../formula/formula";
import type { TraceStep } from "../../tree/trace";
import { CellError } from "./cell-error";

type Facts = Record<string, unknown>;

export interface CellExpression {
  reads: readonly string[];
  /** True when it names the column's value with `?`. */
  usesInput: boolean;
  compiled: LeafExpression;
  evaluate(facts: Facts, step?: TraceStep): unknown;
}

/** Compiles a column's or a cell's expression, or throws a CellError. `input` replaces `?`. */
export function compileCellExpression(
  written: string,
  options: ExpressionOptions,
  input?: string,
): CellExpression {
  return asCell(() => {
    const source = input === undefined ? written : fillInput(written, input);
    const { reads, problems } = analyze(source, options);
    if (problems[0]) throw problems[0];
    const compiled = compileForLeaf(source, { ...options, unorderedNil: true });
    return { reads, usesInput: source !== written, compiled };
  });
}

/** The same in a table that has formulas. */
export function compileCellFormula(
  source: string,
  options: ExpressionOptions,
  setting: CellSetting,
): CellExpression {
  return asCell(() => {
    const analysis = analyzeFormula(source, options, setting);
    const { reads, usesInput } = analysis;
    return { reads, usesInput, compiled: formulaForLeaf(source, options, analysis) };
  });
}

export function asCell(compile: () => Omit<CellExpression, "evaluate">): CellExpression {
  try {
    const { reads, usesInput, compiled } = compile();
    return {
      reads,
      usesInput,
      compiled,
      evaluate: (facts, step) =>
        step
          ? compiled.explain(facts, { reads: (step.reads ??= []), comparisons: [] })
          : compiled.evaluate(facts),
    };
  } catch (error) {
    throw error instanceof ExpressionError ? new CellError(reasonOf(error)) : error;
  }
}

/** Without the line and column, which count in the rewritten source and would mislead. */
export function reasonOf(error: ExpressionError): string {
  return `${error.reason}. ${error.hint ?? ""}`.trim();
}

/** A `?` where a value belongs is the input; after a value it is the conditional operator. */
function fillInput(source: string, input: string): string {
  let result = "";
  let copied = 0;
  let afterValue = false;
  for (const { type, text, start, end } of source.includes("?") ? tokenize(source) : []) {
    const isInput: boolean = text === "?" && !afterValue;
    if (isInput) {
      // The lexer would take the slash of `? / 2` for the start of a pattern, so start afresh.
      result += `${source.slice(copied, start)}(${input})`;
      copied = end;
      if (/^\s*\//.test(source.slice(end))) return fillInput(result + source.slice(end), input);
    }
    afterValue = isInput || /^(name|number|string|pattern)$/.test(type) || VALUE_END.test(text);
  }
  return result + source.slice(copied);
}

const VALUE_END = /^(\)|\]|true|false|nil|end)$/;
