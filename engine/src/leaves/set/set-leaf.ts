import { z } from "zod";
import { dialectIn } from "../../dialects/names";
import type { ExpressionOptions } from "../../expression/options";
import { readPath, splitPath, type Path } from "../../roam/path";
import type { CodeWriter } from "../../tree/compile/function-writer";
import type { TraceStep } from "../../tree/trace";
import { inlineValue, inlineWeight } from "../inline";
import type { LeafClass, LeafRun, PreparedLeaf } from "../leaf";
import { CheckedExpression, dialectFields, numbersField, optionsFor } from "../leaf-expression";
import { LEAF } from "../names";
import { SetupError, type LeafProblem } from "../setup-error";
import { inZone, timeZoneField } from "../time-zone";
import { ACTIONS, afterAction, type Action } from "./actions";

/** A heavier Set loops over its assignments, so that its code fits a function. */
const MOST_WEIGHT = 400;

const assignment = z.object({
  key: z.string("name the fact to set"),
  formula: z.string().nullish(),
  expression: z.string().nullish(),
  ...dialectFields,
  value: z.unknown().optional(),
  action: z.enum(ACTIONS).optional(),
});
const fields = z.object({
  assignments: z.array(assignment, "list the facts to set"),
  declarations: z.string().optional(),
  numbers: numbersField,
  timeZone: timeZoneField,
});

export const setLeaf: LeafClass<z.infer<typeof fields>> = {
  name: LEAF.set,
  label: "Set facts",
  description: "Sets facts to values or to the results of expressions.",
  kinds: ["result", "none"],
  fields,
  prepare({ assignments, declarations, numbers, timeZone }, { expressions }) {
    const problems: LeafProblem[] = [];
    const prepared = assignments.flatMap((written, index) => {
      try {
        const zone = written.formula == null && !dialectIn(written) ? undefined : timeZone;
        return prepareAssignment(
          written,
          index + 1,
          inZone(optionsFor(expressions, numbers), zone),
          declarations,
        );
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        problems.push(...error.problems);
        return [];
      }
    });
    if (problems.length > 0) throw new SetupError(problems);
    return new SetFacts(prepared);
  },
};

interface Assignment {
  path: Path;
  value?: unknown;
  expression?: CheckedExpression;
  action?: Action;
}

function prepareAssignment(
  written: z.infer<typeof assignment>,
  row: number,
  options: ExpressionOptions,
  declarations: string | undefined,
): Assignment {
  const { key, expression, value, action } = written;
  const formula = written.formula ?? dialectIn(written)?.source;
  const place = { field: "assignments", row };
  const path = keyPath(key, place);
  // An older engine knows no formulas, and would set the value without a word.
  if (formula != null && value !== undefined) {
    throw new SetupError([{ message: `Give "${key}" a formula or a value, not both.`, ...place }]);
  }
  if (action && formula == null) {
    throw new SetupError([{ message: `To ${action} "${key}", give it a formula.`, ...place }]);
  }
  if (formula != null || expression) {
    return {
      path,
      action,
      expression: CheckedExpression.either(written, options, place, {
        role: "value",
        sets: path,
        declarations,
      }),
    };
  }
  if (value !== undefined) return { path, value };
  throw new SetupError([{ message: `Give "${key}" a value or an expression.`, ...place }]);
}

/** The path of a fact that a leaf sets. */
export function keyPath(key: string, place: Pick<LeafProblem, "field" | "row">): Path {
  const path = splitPath(key);
  if (path.every((segment) => segment.trim() !== "")) return path;
  const fault = key.trim() === "" ? "Name the fact to set" : `"${key}" has an empty part. Name it`;
  throw new SetupError([{ message: `${fault}, as in order.discount.`, ...place }]);
}

class SetFacts implements PreparedLeaf {
  readonly reads: readonly string[];
  readonly writes: readonly string[];
  readonly weight: number;
  private readonly isInline: boolean;

  constructor(private readonly assignments: readonly Assignment[]) {
    this.reads = assignments.flatMap(
      ({ expression, value }) => expression?.reads ?? (isReference(value) ? value.slice(1) : []),
    );
    this.writes = assignments.map(({ path }) => path.join("."));
    const weight = assignments.reduce(
      (sum, { expression }) => sum + (expression ? inlineWeight(expression.source) : 1),
      0,
    );
    this.isInline = weight <= MOST_WEIGHT;
    this.weight = this.isInline ? Math.max(1, weight) : 1;
  }

  run(run: LeafRun, step: TraceStep | undefined): boolean {
    for (const each of this.assignments) run.write(each.path, valueOf(each, run, step), step);
    return true;
  }

  inline(code: CodeWriter, step: string | undefined): string | undefined {
    if (step || !this.isInline) return undefined;
    for (const each of this.assignments) code.line(`${inlineAssignment(each, code)};`);
    return "true";
  }
}

function valueOf(each: Assignment, run: LeafRun, step?: TraceStep): unknown {
  const { expression, value, action } = each;
  if (action) {
    const given = expression?.evaluate(run.data, step);
    return afterAction(action, each.path.join("."), run.read(each.path), given);
  }
  if (expression) return expression.evaluate(run.data, step);
  const path = isReference(value) && run.follow(value, step);
  return path ? run.read(path) : value;
}

function inlineAssignment(each: Assignment, code: CodeWriter): string {
  const { path, expression, value, action } = each;
  if (expression) {
    const given = code.isCold
      ? `${code.constant(expression)}.compiled.evaluateCold(${code.facts})`
      : inlineValue(expression.compiled, code);
    return action ? inlineAction(path, action, given, code) : code.adopt(path, given);
  }
  if (isReference(value))
    return code.write(path, `${code.constant(valueOf)}(${code.constant(each)},${code.run})`);
  return code.set(path, value);
}

function inlineAction(path: Path, action: Action, given: string, code: CodeWriter): string {
  const fact = code.fact(path);
  code.line(`load${fact}`);
  const current = `${fact}===undefined?${code.constant(readPath)}(${code.facts},${code.constant(path)}):${fact}`;
  const what = [action, path.join(".")].map((text) => code.constant(text)).join();
  const next = `${code.constant(afterAction)}(${what},${current},${given})`;
  return action === "append" ? code.write(path, next) : code.adopt(path, next);
}

function isReference(value: unknown): value is string {
  return typeof value === "string" && value.startsWith("@");
}
