import type { LeafExpression } from "../expression/leaf";
import { leafAnswer, leafTruth } from "../expression/optimise/answers";
import { optimise, type Purpose } from "../expression/optimise/optimise";
import type { Notes } from "../expression/optimise/writer";
import { noteRead } from "../roam/facts";
import type { CodeWriter } from "../tree/compile/function-writer";
import type { Comparison, TraceStep } from "../tree/trace";

/** A heavier source gets a function of its own. */
const MOST_WEIGHT = 200;

/** Texts, and the functions that are no more than a jump. */
const WEIGHTLESS = /"[^"]*"|'[^']*'|\b(?:IF|AND|OR|NOT)\(/g;
const WEIGHTS: Record<string, number> = { "(": 1, "<": 1, ">": 1, "=": 1, "&": 0.5, "|": 0.5 };
const WEIGHT_OF_ARITHMETIC = 4;

/** About how much code a source takes, where one comparison is 1. Most sources are never compiled. */
function weightOf(source: string): number {
  const signs = source.replace(WEIGHTLESS, "").match(/[<>!=]=|<>|&&|\|\||[-+*/%^(<>=&]/g) ?? [];
  const weight = signs.reduce(
    (sum, [sign = ""]) => sum + (sign === "!" ? 0.5 : (WEIGHTS[sign] ?? WEIGHT_OF_ARITHMETIC)),
    0,
  );
  return Math.max(1, weight);
}

/** The weight that a source adds to its rule's function. */
export function inlineWeight(source: string): number {
  const weight = weightOf(source);
  return weight > MOST_WEIGHT ? 1 : weight;
}

function fits({ unit }: LeafExpression): boolean {
  const { source } = unit;
  return source.length * WEIGHT_OF_ARITHMETIC <= MOST_WEIGHT || weightOf(source) <= MOST_WEIGHT;
}

function noteComparison(
  step: TraceStep,
  { source, operator }: Pick<Comparison, "source" | "operator">,
  left: unknown,
  right: unknown,
  result: boolean,
): void {
  const comparison = { source, operator, left, right, result };
  if (step.comparisons) step.comparisons.push(comparison);
  else step.comparisons = [comparison];
}

function notesIn(step: string, code: CodeWriter): Notes {
  return {
    read: (path, value) => `${code.constant(noteRead)}(${step},${code.constant(path)},${value});`,
    comparison: (what, values) =>
      `${code.constant(noteComparison)}(${step},${code.constant(what)},${values.join()});`,
  };
}

/** Writes a test into its rule's function, and gives source for its answer. */
export function inlineTest(
  test: LeafExpression,
  code: CodeWriter,
  explained?: { step: string; general: string },
): string {
  const method = fits(test) ? "testGenerally" : "test";
  const general = explained?.general ?? `${code.constant(test)}.${method}(${code.facts})`;
  if (!fits(test)) return general;
  const answer = code.name("v");
  const written = optimise(test.unit, code, {
    finish: (w, value) => w.line(`${answer}=${leafTruth(w, value)};`),
    general: `${explained ? `delete ${explained.step}.comparisons;` : ""}${answer}=${general};`,
    notes: explained && notesIn(explained.step, code),
  });
  if (!written) return general;
  code.line(`let ${answer};${written}`);
  return answer;
}

/** The same for a value, which is JSON that nothing else holds. */
export function inlineValue(expression: LeafExpression, code: CodeWriter): string {
  if (!fits(expression)) return `${code.constant(expression)}.evaluate(${code.facts})`;
  const general = `${code.constant(expression)}.evaluateGenerally(${code.facts})`;
  return optimisedValue(expression, code, general) ?? general;
}

function optimisedValue(
  { unit }: LeafExpression,
  code: CodeWriter,
  general: string,
): string | undefined {
  const answer = code.name("v");
  const written = optimise(unit, code, {
    finish: (w, value) => w.line(`${answer}=${leafAnswer(w, value)};`),
    general: `${answer}=${general};`,
  });
  if (written) code.line(`let ${answer};${written}`);
  return written && answer;
}

/** Source for a value, which is undefined wherever the general path would be needed. */
export function inlineAttempt(expression: LeafExpression, code: CodeWriter): string {
  return (fits(expression) && optimisedValue(expression, code, "undefined")) || "undefined";
}

export interface InlineScript {
  /** Source that is false if the script has still to be run. */
  isDone: string;
  value: string;
  /** For each fact that it may assign: source for the new value, or undefined if there is none. */
  changes: Map<string, string>;
}

/** The same for a script. Nothing is set yet. */
export function inlineScript(script: LeafExpression, code: CodeWriter): InlineScript | undefined {
  const value = code.name("v");
  const changes = new Map<string, string>();
  const finish: Purpose["finish"] = (w, result) => {
    for (const [name, variable] of w.assigned) {
      const [change, after] = [code.name("v"), w.hold(leafAnswer(w, variable.load()))];
      w.line(`${change}=${after}===${w.fact([name]).js}?undefined:${after};`);
      changes.set(name, change);
    }
    w.line(`${value}=${leafAnswer(w, result)};`);
  };
  const general = `${value}=undefined;`;
  const written = fits(script) && optimise(script.unit, code, { finish, general });
  if (!written) return undefined;
  code.line(`let ${[value, ...changes.values()].join()};${written}`);
  return { isDone: `${value}!==undefined`, value, changes };
}
