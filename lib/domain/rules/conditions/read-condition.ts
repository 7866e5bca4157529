import { tokenize } from "@engine/expression/syntax/lexer";
import type { SyntaxNode } from "@engine/expression/syntax/tree";
import { isGroup, type Condition, type TestGroup } from "./condition";
import { parseWithBlanks } from "./read-operand";
import { chainOf, readTest } from "./read-test";
import { guardOf } from "./write-condition";

function isJunction(node: SyntaxNode): boolean {
  return node.type === "binary" && (node.operator === "&&" || node.operator === "||");
}

function grouped(match: TestGroup["match"], items: Condition[]): Condition | undefined {
  return items.length === 1 ? items[0] : { match, items };
}

function readAll(node: SyntaxNode): Condition | undefined {
  const sides = chainOf(node, "&&");
  const items: Condition[] = [];
  for (let at = 0, side = sides[0]; side; side = sides[at]) {
    const found = readTest(sides.slice(at, at + 2));
    const item = found?.test ?? (isJunction(side) ? readAny(side) : undefined);
    if (!item) return undefined;
    const before = items.at(-1);
    const present = before && !isGroup(before) && before.operator === "present" && before.fact;
    if (found && present === guardOf(found.test) && present) items.pop();
    items.push(item);
    at += found?.used ?? 1;
  }
  return grouped("all", items);
}

function readAny(node: SyntaxNode): Condition | undefined {
  const items = chainOf(node, "||").map(readAll);
  return items.every((item) => item !== undefined) ? grouped("any", items) : undefined;
}

/** An expression as the builder's rows, or undefined when it goes beyond them. */
export function readCondition(source: string): TestGroup | undefined {
  if (source.trim() === "") return { match: "all", items: [] };
  const hasComment = source.includes("##") && tokenize(source).some((it) => it.type === "comment");
  const expression = hasComment ? undefined : parseWithBlanks(source);
  const condition = expression && readAny(expression);
  return !condition || isGroup(condition) ? condition : { match: "all", items: [condition] };
}
