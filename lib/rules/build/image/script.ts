import { parse, type AnyNode, type Class, type Program } from "acorn";
import { ancestor, fullAncestor } from "acorn-walk";
import { analyze, type Reference, type ScopeManager, type Variable } from "eslint-scope";

export type FunctionNode = Extract<AnyNode, { type: `${string}Function${string}` }>;

/** A name stands after `instanceof`, before a dot, or where anything may be done with it. */
export type Use = "test" | "member" | "any";

/** A stretch of source, with all that it can name. */
export interface Piece {
  text: string;
  /** The script's top-level names that it uses. */
  names: [name: string, use: Use][];
  /** The members that it may use, of whatever object. */
  members: string[];
  globals: string[];
}

/** A variable that a function takes from the function around it. */
export interface Captured {
  name: string;
  /** True if it is assigned again, so that all who captured it must go on sharing it. */
  isShared: boolean;
}

/** What a shared variable's value is called, in the object that stands for the variable. */
export const CELL_MEMBER = "value";

/** JavaScript that Floe wrote: the engine as one file, or a function that the engine generated. */
export class Script {
  readonly program: Program;
  /** The top-level variables that are assigned again. */
  readonly mutables: ReadonlySet<string>;
  readonly topNames: readonly string[];
  private readonly scopes: ScopeManager;
  private readonly references = new Map<object, Reference>();
  private readonly thisUsers = new Set<AnyNode>();
  private readonly classNames = new Map<object, string>();

  constructor(readonly source: string) {
    const options = { ecmaVersion: 2025, sourceType: "module" } as const;
    this.program = parse(source, { ...options, ranges: true });
    this.scopes = analyze(this.program as never, options);
    for (const { references } of this.scopes.scopes)
      for (const reference of references) this.references.set(reference.identifier, reference);
    const tops = this.scopes.scopes.find(({ type }) => type === "module")?.variables ?? [];
    this.topNames = tops.map(({ name }) => name);
    this.mutables = new Set(tops.filter(isAssignedAgain).map(({ name }) => name));
    for (const [name, node] of this.declarations())
      if (isClass(node)) this.classNames.set(node, name);
    ancestor(this.program, { ThisExpression: (_node, _state, above) => this.noteThis(above) });
  }

  /** The top-level functions and classes, by name. */
  *declarations(): Generator<[string, FunctionNode | (AnyNode & Class)]> {
    for (const node of this.program.body) {
      if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration")
        yield [node.id.name, node];
      if (node.type !== "VariableDeclaration") continue;
      for (const { id, init } of node.declarations)
        if (id.type === "Identifier" && init?.type === "ClassExpression") yield [id.name, init];
    }
  }

  capturedBy(node: FunctionNode): Captured[] {
    return Array.from(this.variablesCapturedBy(node), (variable) => ({
      name: variable.name,
      isShared: isAssignedAgain(variable),
    }));
  }

  /** True for an arrow function that needs the `this` around it. */
  capturesThis(node: FunctionNode): boolean {
    return this.thisUsers.has(node);
  }

  /** A node's source, in which each shared variable that it captures has become an object. */
  piece(node: AnyNode): Piece {
    const piece: Piece = { text: "", names: [], members: [], globals: [] };
    const captured = isFunction(node) ? this.variablesCapturedBy(node) : new Set<Variable>();
    const edits = new Map<number, string>();
    fullAncestor(node, (each, _state, above) => {
      if (!this.isOfGlobal(each)) piece.members.push(...membersNamedBy(each));
      const reference = each.type === "Identifier" && this.references.get(each);
      if (!reference) return;
      const { resolved, identifier } = reference;
      const top = resolved && this.topNameOf(resolved);
      if (!resolved) piece.globals.push(identifier.name);
      if (top) piece.names.push([top, useOf(each, above.at(-2))]);
      if (!resolved || !captured.has(resolved) || !isAssignedAgain(resolved)) return;
      const key = isShorthand(each, above) ? `: ${identifier.name}` : "";
      edits.set(each.end, `${key}.${CELL_MEMBER}`);
    });
    piece.text = edited(this.source, node, [...edits]);
    return piece;
  }

  /** `Object.assign` is no reason to keep every method called `assign`. */
  private isOfGlobal(node: AnyNode): boolean {
    return node.type === "MemberExpression" && this.references.get(node.object)?.resolved === null;
  }

  private variablesCapturedBy(node: FunctionNode): Set<Variable> {
    const through = this.scopes.acquire(node as never, true)?.through ?? [];
    const isOwnName = ({ defs: [first] }: Variable): boolean => first?.node === (node as object);
    const variables = through.flatMap(({ resolved }) => resolved ?? []);
    return new Set(variables.filter((each) => each.scope.type !== "module" && !isOwnName(each)));
  }

  /** Inside a class, its name is a variable of its own. */
  private topNameOf({ name, scope }: Variable): string | undefined {
    if (scope.type === "module") return name;
    return scope.type === "class" ? this.classNames.get(scope.block) : undefined;
  }

  private noteThis(above: AnyNode[]): void {
    for (const node of above.toReversed()) {
      if (node.type === "ArrowFunctionExpression") this.thisUsers.add(node);
      else if (isFunction(node) || node.type === "ClassBody") return;
    }
  }
}

export function isFunction(node: AnyNode): node is FunctionNode {
  return node.type.includes("Function");
}

export function isClass(node: AnyNode): node is AnyNode & Class {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

/** Texts are put in at their positions, and in the order given where those are equal. */
export function edited(
  source: string,
  { start, end }: Pick<AnyNode, "start" | "end">,
  edits: [at: number, text: string, skipTo?: number][],
): string {
  let [text, from] = ["", start];
  for (const [at, added, skipTo = at] of edits.toSorted(([a], [b]) => a - b)) {
    text += source.slice(from, at) + added;
    from = skipTo;
  }
  return text + source.slice(from, end);
}

function isAssignedAgain({ references, defs: [first] }: Variable): boolean {
  if (first?.parent?.type === "VariableDeclaration" && first.parent.kind === "const") return false;
  return references.some((reference) => reference.isWrite() && !reference.init);
}

/** A text counts too, since it may end up between brackets or before `in`. */
function membersNamedBy(node: AnyNode): string[] {
  if (node.type === "Literal") return typeof node.value === "string" ? [node.value] : [];
  if (node.type === "MemberExpression") return node.computed ? [] : nameOf(node.property);
  if (node.type !== "ObjectPattern") return [];
  return node.properties.flatMap((each) => (each.type === "Property" ? nameOf(each.key) : []));
}

/** Nothing for a key that is worked out. */
export function nameOf(key: AnyNode): string[] {
  if (key.type === "Identifier") return [key.name];
  if (key.type === "PrivateIdentifier") return [`#${key.name}`];
  return key.type === "Literal" ? [String(key.value)] : [];
}

function useOf(node: AnyNode, parent: AnyNode | undefined): Use {
  if (parent?.type === "MemberExpression" && parent.object === node) return "member";
  const isTest = parent?.type === "BinaryExpression" && parent.operator === "instanceof";
  return isTest && parent.right === node ? "test" : "any";
}

/** As in `{ count }`, where one word is both the key and the variable. */
function isShorthand({ start }: AnyNode, above: AnyNode[]): boolean {
  const properties = above.flatMap((node): AnyNode[] =>
    node.type === "ObjectPattern" || node.type === "ObjectExpression" ? node.properties : [],
  );
  return properties.some(
    (each) => each.type === "Property" && each.shorthand && each.start === start,
  );
}
