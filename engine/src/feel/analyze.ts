import type { DialectUse } from "../dialects/dialect";
import { whileCompiling } from "../expression/compile/unit";
import { ExpressionError } from "../expression/error";
import type { ExpressionOptions } from "../expression/options";
import type { Expression } from "../expression/syntax/tree";
import { catalogue } from "./functions/catalogue";
import { Builder } from "./lower/builder";
import { Declared } from "./lower/declared";
import { Lowering } from "./lower/lowering";
import { lowerCell } from "./lower/tests";
import { ENTER, KEEP, PLAIN } from "./operations";
import { parseDeclarations, parseExpression, parseTests, type Declarations } from "./syntax/parse";
import type { FactPath } from "./values/facts";

export interface FeelAnalysis {
  /** The text that the tree's spans lie in: the source, then whatever else it uses. */
  text: string;
  tree: Expression;
  declared: Declared;
}

/** Every cell of a table has the same declarations, so the latest are parsed once. */
let latest: Declarations | undefined;

function declarationsIn(text = ""): Declarations {
  if (latest?.source !== text) latest = parseDeclarations(text, catalogue());
  return latest;
}

export function exactly(options: ExpressionOptions): ExpressionOptions {
  return options.numbers === "decimal" ? options : { ...options, numbers: "decimal" };
}

/** Throws at a bad type. A function is checked where it is used, so that a bad one stops no other. */
export function declaredFacts(
  text: string,
  options: ExpressionOptions,
): Pick<FactPath, "keys" | "type">[] {
  const declared = new Declared(declarationsIn(text), 0);
  const { types, facts } = declared.declarations;
  return compiling(options, () => {
    for (const [name, type] of types) declared.type(type, name);
    return [...facts.values()].map((fact) => ({
      keys: fact.keys,
      type: declared.typeOfFact(fact),
    }));
  });
}

/** `whileCompiling` would reword a problem of the source as a failure of the run. */
function compiling<T>(options: ExpressionOptions, work: () => T): T {
  const outcome = whileCompiling(exactly(options), () => {
    try {
      return { result: work() };
    } catch (error) {
      if (error instanceof ExpressionError) return error;
      throw error;
    }
  });
  if (outcome instanceof ExpressionError) throw outcome;
  return outcome.result;
}

function lowerSource(l: Lowering, { role, input, sets }: DialectUse): Expression {
  const { make, declared } = l;
  const { declarations } = declared;
  const whole = { start: 0, end: make.source.length };
  if (role === "test") {
    const column = new Lowering(declared, new Builder(input || "null", whole.end + 1));
    const value = column.lower(parseExpression(column.make.source, declarations), undefined);
    const variable = declared.variable("?", undefined);
    const cell = lowerCell(l, whole, parseTests(make.source, declarations), variable, input ?? "");
    return make.apply(whole, ENTER, make.lambda(whole, [variable.id], cell), value);
  }
  const value = l.lower(parseExpression(make.source, declarations), undefined);
  if (role === "column") return make.apply(whole, PLAIN, value);
  return sets
    ? make.apply(whole, KEEP, make.facts(whole), make.constant(whole, sets), value)
    : value;
}

/** Throws the source's first problem as an `ExpressionError`. */
export function analyzeFeel(
  source: string,
  options: ExpressionOptions,
  use: DialectUse,
): FeelAnalysis {
  const own = use.role === "test" ? `${source}\n${use.input || "null"}` : source;
  const declared = new Declared(declarationsIn(use.declarations), own.length + 1);
  const make = new Builder(source);
  const root = compiling(options, () => lowerSource(new Lowering(declared, make), use));
  if (declared.statements.length === 0) return { text: own, tree: root, declared };
  const whole = { start: 0, end: source.length };
  const tree = make.apply(whole, ENTER, make.lambda(whole, [], ...declared.statements, root));
  return { text: `${own}\n${use.declarations}`, tree, declared };
}
