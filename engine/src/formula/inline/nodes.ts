import type { Application, Expression, Statement } from "../../expression/syntax/tree";

export function nameOf({ operation }: Application): string {
  return operation.name.slice("formula.".length);
}

/** The arguments of a call of this function, if the node is one. */
export function argumentsOf(node: Statement | undefined, name: string): Expression[] | undefined {
  if (node?.type !== "apply") return undefined;
  if (nameOf(node) === name) return node.args;
  return nameOf(node) === "caught" ? argumentsOf(node.args[0], name) : undefined;
}
