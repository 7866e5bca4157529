import { parse } from "@engine/expression/syntax/parse";
import type { SyntaxNode } from "@engine/expression/syntax/tree";
import { childrenOf } from "@engine/expression/syntax/walk";
import { isFactOperand, type Operand, type Test } from "./condition";
import { arityOf, AVIATOR_OPERATORS, OPERATORS, type Operator } from "./operators";
import { argumentsOf, readDay, readFact, readValue } from "./read-operand";

interface Shape {
  operator: Operator;
  /** The sides of the pattern's `&&`. */
  parts: SyntaxNode[];
}

/** The operands of a run of one operator, as in `a && b && c`. Brackets on the right are kept. */
export function chainOf(node: SyntaxNode, operator: "&&" | "||"): SyntaxNode[] {
  const chain: SyntaxNode[] = [];
  let rest = node;
  for (; rest.type === "binary" && rest.operator === operator; rest = rest.left) {
    chain.push(rest.right);
  }
  return [rest, ...chain.reverse()];
}

let shapes: Shape[] | undefined;

/** Long shapes come before their halves, and usual spellings before the others. */
function allShapes(): Shape[] {
  const shape = (operator: Operator, pattern: string): Shape => ({
    operator,
    parts: parse(pattern).body.flatMap((node) => chainOf(node, "&&")),
  });
  return (shapes ??= [
    ...AVIATOR_OPERATORS.map((name) => shape(name, OPERATORS[name].pattern ?? "")),
    ...AVIATOR_OPERATORS.flatMap(
      (name) => OPERATORS[name].also?.map((it) => shape(name, it)) ?? [],
    ),
  ].sort((a, b) => b.parts.length - a.parts.length));
}

/** What tells two nodes of one type apart, their children aside. */
function mark(node: SyntaxNode): unknown {
  if ("operator" in node) return node.operator;
  return node.type === "literal" ? node.value : readFact(node);
}

function match({ operator, parts }: Shape, nodes: readonly SyntaxNode[]): Test | undefined {
  const { takes, withFacts = true } = OPERATORS[operator];
  const values: Operand[] = [];
  let fact: string | undefined;

  function take(node: SyntaxNode): boolean {
    const value = takes === "date" ? readDay(node) : readValue(node);
    if (value === undefined || (isFactOperand(value) && !withFacts)) return false;
    if (takes === "number" && typeof value === "string") return false;
    if (takes === "text" && typeof value === "number") return false;
    values.push(value);
    return true;
  }

  function fits(pattern: SyntaxNode, node: SyntaxNode | undefined): boolean {
    if (!node) return false;
    const slot = readFact(pattern);
    if (slot === "A" || slot === "B") return take(node);
    if (slot === "X") {
      const path = readFact(node);
      return path !== undefined && path === (fact ??= path);
    }
    if (argumentsOf(pattern, "seq.list")) return !!argumentsOf(node, "seq.list")?.every(take);
    if (pattern.type !== node.type || mark(pattern) !== mark(node)) return false;
    const [wanted, found] = [childrenOf(pattern), childrenOf(node)];
    return wanted.length === found.length && wanted.every((each, at) => fits(each, found[at]));
  }

  if (!parts.every((part, at) => fits(part, nodes[at])) || fact === undefined) return undefined;
  return arityOf(operator) === "many" && !values.length ? undefined : { fact, operator, values };
}

/** The test that these sides of an `&&` begin with, and how many of them it takes up. */
export function readTest(nodes: readonly SyntaxNode[]): { test: Test; used: number } | undefined {
  for (const shape of allShapes()) {
    if (shape.parts[0]?.type !== nodes[0]?.type) continue;
    const test = match(shape, nodes);
    if (test) return { test, used: shape.parts.length };
  }
  return undefined;
}
