import { print } from "@/lib/domain/rules/conditions/print";
import { parse } from "@engine/expression/syntax/parse";
import { writeLiteral } from "@engine/table/cells/literal";
import { FeelParser } from "./parser";
import { withNames, type Scope } from "./scope";
import { not, or, truthOf, valueOf, type Term } from "./term";
import { passes, type UnaryTest } from "./unary-test";

/** Holds the place of `?` while the code is tidied. */
const INPUT: Term = { code: "$input$", guards: [] };

export function readFeel(source: string, scope: Scope): Term {
  const parser = new FeelParser(source, scope);
  const term = parser.expression();
  parser.scanner.expectEnd();
  return term;
}

/** AviatorScript without the brackets that are not needed. */
export function sourceOf(term: Term): string {
  return print(parse(valueOf(term)));
}

/** A FEEL expression as a result cell. */
export function outputCell(source: string, scope: Scope): string {
  if (source === "" || source === "-") return "";
  const term = readFeel(source, scope);
  return constantText(term) ?? `=${sourceOf(term)}`;
}

/** FEEL's unary tests as a condition cell. Tests of plain values stay plain, and so indexed. */
export function inputCell(source: string, scope: Scope): string {
  if (source === "" || source === "-") return "-";
  const excluded = /^not\s*\((.*)\)$/s.exec(source)?.[1];
  const isNegated = excluded !== undefined && staysInside(excluded);
  const parser = new FeelParser(isNegated ? excluded : source, withNames(scope, [["?", INPUT]]));
  const tests = parser.unaryTests();
  parser.scanner.expectEnd();

  const plain = tests.map(plainText);
  if (plain.every((text) => text !== undefined)) {
    return isNegated ? `not(${plain.join(", ")})` : plain.join(", ");
  }
  const [only] = tests;
  if (tests.length === 1 && only && "value" in only && !usesInput(only.value)) {
    // Whether it is a value, a list or a verdict shows only in a run, where the cell can tell.
    return isNegated ? `not(=${sourceOf(only.value)})` : `=${sourceOf(only.value)}`;
  }
  const matches = tests
    .map((one) => ("value" in one && usesInput(one.value) ? one.value : passes(INPUT, one)))
    .reduce(or);
  const { yes } = truthOf(isNegated ? not(matches) : matches);
  return `=${print(parse(yes)).replaceAll(INPUT.code, "?")}`;
}

function usesInput(term: Term): boolean {
  return term.code.includes(INPUT.code);
}

/** False for the `a) and not(b` of `not(a) and not(b)`. */
function staysInside(text: string): boolean {
  return !/\)\s*(and|or)\s+[^"]*\([^()]*$/.test(text);
}

function constantText({ constant, type }: Term): string | undefined {
  if (constant === undefined) return undefined;
  return type === "date" && /^[\d:.+TZ-]+$/.test(String(constant))
    ? String(constant)
    : writeLiteral(constant);
}

function plainText(one: UnaryTest): string | undefined {
  if ("value" in one) return constantText(one.value);
  const texts = one.limits.map(({ term }) =>
    typeof term.constant === "string" && term.type !== "date"
      ? JSON.stringify(term.constant)
      : constantText(term),
  );
  const [low, high] = one.limits;
  if (!low || texts.includes(undefined) || low.operator === "!=") return undefined;
  if (!high) return low.operator === "=" ? texts[0] : `${low.operator} ${texts[0]}`;
  return `${low.operator === ">=" ? "[" : "("}${texts.join("..")}${high.operator === "<=" ? "]" : ")"}`;
}
