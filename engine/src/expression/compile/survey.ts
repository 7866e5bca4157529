import { BUILTINS } from "../builtins/catalogue";
import type { Block, Call, SyntaxNode } from "../syntax/tree";
import { pathName, walk } from "../syntax/walk";

/** What must be known about a whole source before any part of it is compiled. */
export interface Survey {
  /** Every name that it binds, wherever. */
  declared: Set<string>;
  /** The names that it declares with `fn`. */
  functions: Set<string>;
  /** The names that it assigns to. */
  assigned: Set<string>;
  returns: boolean;
  /** It may change a list, set or map in place. */
  mutates: boolean;
  /** It runs text with `eval`, which may do anything. */
  evaluates: boolean;
  /** It may read `$0`, `$1`… */
  readsGroups: boolean;
}

export function calleeName({ callee }: Pick<Call, "callee">): string | undefined {
  return callee.type === "path" ? pathName(callee.keys) : undefined;
}

/** The names that a node binds. */
export function namesBoundBy(node: SyntaxNode): string[] {
  switch (node.type) {
    case "let":
    case "fn":
      return [node.name];
    case "lambda":
      return node.params;
    case "for":
      return node.names;
    case "try":
      return node.handlers.map(({ name }) => name);
    case "assign":
      return node.target.type === "path" && node.target.keys.length === 1
        ? [node.target.keys[0]]
        : [];
    default:
      return [];
  }
}

export function survey(program: Block): Survey {
  const found: Survey = {
    declared: new Set(),
    functions: new Set(),
    assigned: new Set(),
    returns: false,
    mutates: false,
    evaluates: false,
    readsGroups: false,
  };
  walk(program, (node) => {
    const bound = namesBoundBy(node);
    for (const name of bound) found.declared.add(name);
    if (node.type === "fn") found.functions.add(node.name);
    if (node.type === "return") found.returns = true;
    if (node.type === "assign" && bound[0] !== undefined) found.assigned.add(bound[0]);
    else if (node.type === "assign") found.mutates = true;
    if (node.type === "path") {
      found.mutates ||= BUILTINS.get(pathName(node.keys))?.mutates ?? false;
      found.readsGroups ||= /^\$\d/.test(node.keys[0]);
    }
    const called = node.type === "call" ? calleeName(node) : undefined;
    if (called === "eval") found.evaluates = found.readsGroups = found.mutates = true;
    if (called === "require" || called === "load") found.mutates = true;
  });
  return found;
}

/** Whether a block may bind a name of its own, and so needs a scope. */
export function bindsNames(block: Block): boolean {
  let binds = false;
  walk(block, (node) => {
    if (node.type === "binary") binds ||= node.operator === "=~";
    else if (node.type === "call") binds ||= /^(eval|undef)$/.test(calleeName(node) ?? "");
    else binds ||= node.type === "let" || node.type === "fn" || node.type === "assign";
    return node === block || node.type !== "block";
  });
  return binds;
}

const weights = new WeakMap<SyntaxNode, number>();

/** The steps that one pass or call costs, so that a long body counts for more than a short one. */
export function weightOf(root: SyntaxNode): number {
  let weight = weights.get(root) ?? 0;
  if (weight) return weight;
  walk(root, (node) => {
    const isInner = node !== root && node.type === "block";
    weight += isInner ? weightOf(node) : 1 / 16;
    return !isInner;
  });
  weights.set(root, weight);
  return weight;
}
