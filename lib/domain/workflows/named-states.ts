import { isObject } from "@engine/json";
import type { RuleNode } from "@engine/tree/model";

const FACT = "next_state";
const TOKEN = /"((?:[^"\\\n]|\\.)*)"|'((?:[^'\\\n]|\\.)*)'|[=!<>]=+|<>|\w+|\S|\n/g;

/** The texts that an expression can come out as: those that it neither compares nor joins. */
function resultsOf(code: string, isWhole: boolean): string[] {
  const tokens = [...code.matchAll(TOKEN)];
  const results: string[] = [];
  const isOperator = (token?: RegExpMatchArray): boolean =>
    /^([=!<>]=*|<>|[+&.[])$/.test(token?.[0] ?? "");
  /** For each open bracket, whether it holds the arguments of a function other than a choice. */
  const calls: boolean[] = [];
  for (const [at, token] of tokens.entries()) {
    const [sign, text = token[2]] = token;
    if (!isWhole && calls.length === 0 && /^[,;})\n]$/.test(sign)) break;
    const name = tokens[at - 1]?.[0] ?? "";
    if (/^[([{]$/.test(sign))
      calls.push(/^\w+$/.test(name) && !/^(if|ifs|iferror|choose)$/i.test(name));
    if (/^[)\]}]$/.test(sign)) calls.pop();
    if (text && !calls.includes(true) && !isOperator(tokens[at - 1]) && !isOperator(tokens[at + 1]))
      results.push(text);
  }
  return results;
}

function inCode(source: string): string[] {
  const assignments = source.matchAll(/\bnext_state["'\]]*\s*(?::|=(?!=))\s*/g);
  return [...assignments].flatMap(({ index, 0: start }) =>
    resultsOf(source.slice(index + start.length, index + start.length + 1000), false),
  );
}

function inCell(cell: unknown): string[] {
  const text = typeof cell === "string" ? cell.trim() : "";
  return /^[\p{L}_][\p{L}\p{N}_ ]*$/u.test(text) ? [text] : resultsOf(text, true);
}

const listOf = (value: unknown): Record<string, unknown>[] =>
  Array.isArray(value) ? value.filter(isObject) : [];

function inLeaf({ assignments, inputs, outputs, rows, source }: Record<string, unknown>): string[] {
  const set = listOf(assignments).filter(({ key }) => key === FACT);
  const column = listOf(outputs).findIndex(({ key }) => key === FACT);
  const cells =
    column < 0 || !Array.isArray(rows)
      ? []
      : rows.map((row: unknown[]) => row?.[listOf(inputs).length + column]);
  return [
    ...set.flatMap(({ value, expression, formula }) =>
      typeof value === "string" ? [value] : resultsOf(String(formula ?? expression ?? ""), true),
    ),
    ...[...cells, listOf(outputs)[column]?.default].flatMap(inCell),
    ...(typeof source === "string" ? inCode(source) : []),
  ];
}

/** The states that these nodes spell out for `next_state`. A name that is worked out is not seen. */
export function statesNamedBy(nodes: RuleNode[]): string[] {
  return [...new Set(nodes.flatMap((node) => (node.type === "leaf" ? inLeaf(node.fields) : [])))];
}
