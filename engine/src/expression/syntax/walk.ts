import type { Block, Expression, Path, SyntaxNode } from "./tree";

/** The nodes directly below one, in the order of the source. */
export function childrenOf(node: SyntaxNode): SyntaxNode[] {
  switch (node.type) {
    case "template":
      return node.parts.filter((part) => typeof part !== "string");
    case "index":
      return [node.target, node.index];
    case "member":
      return [node.target];
    case "call":
      return [node.callee, ...node.args];
    case "apply":
      return node.args;
    case "spread":
    case "unary":
      return [node.operand];
    case "binary":
      return [node.left, node.right];
    case "ternary":
      return [node.test, node.then, node.otherwise];
    case "assign":
      return [node.target, node.value];
    case "lambda":
      return [node.body];
    case "block":
      return node.body;
    case "let":
    case "fn":
    case "return":
    case "throw":
      return node.value ? [node.value] : [];
    case "if": {
      const branches = node.branches.flatMap(({ test, body }) => [test, body]);
      return node.otherwise ? [...branches, node.otherwise] : branches;
    }
    case "for":
      return [node.sequence, node.body];
    case "while":
      return [node.test, node.body];
    case "try": {
      const blocks = [node.body, ...node.handlers.map(({ body }) => body)];
      return node.finally ? [...blocks, node.finally] : blocks;
    }
    default:
      return [];
  }
}

/** Visits a node and all below it, parents first. Answer false to skip a node's children. */
export function walk(
  root: SyntaxNode,
  visit: (node: SyntaxNode, depth: number) => boolean | void,
): void {
  const waiting: [SyntaxNode, number][] = [[root, 0]];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const [node, depth] = next;
    if (visit(node, depth) === false) continue;
    for (const child of childrenOf(node).toReversed()) waiting.push([child, depth + 1]);
  }
}

const STATEMENTS = new Set("block let fn if for while try return throw break continue".split(" "));

export function isExpression(node: SyntaxNode): node is Expression {
  return !STATEMENTS.has(node.type) && node.type !== "spread" && node.type !== "operator";
}

/** The one expression that a source consists of, if that is all it is. */
export function soleExpression({ body, yields }: Block): Expression | undefined {
  const [only] = body;
  return yields && only && body.length === 1 && isExpression(only) ? only : undefined;
}

/** A path as people write it: `order.total`, `lines[0].sku`. */
export function pathName(keys: Readonly<Path["keys"]>): string {
  return keys
    .map((key, at) => (typeof key === "number" ? `[${key}]` : at ? `.${key}` : key))
    .join("");
}
