import type { AnyNode } from "acorn";
import { fullAncestor } from "acorn-walk";
import {
  edited,
  isFunction,
  type Captured,
  type FunctionNode,
  type Piece,
  type Script,
} from "./script";

/** The function that a watched script tells of each closure that it makes. */
export const WATCHER = "$closure";

/** Gives a closure's `this` and its variables. A shared one is first replaced by `share`'s answer. */
export type Capture = (share: (value: unknown) => unknown) => unknown[];

/** The source of a function that is not at the top of its script. Many closures may have it. */
export class Template {
  readonly captured: Captured[];
  readonly capturesThis: boolean;
  private read: Piece | undefined;

  constructor(
    private readonly script: Script,
    private readonly node: FunctionNode,
    /** What a method's source lacks to be a function. */
    readonly head = "",
  ) {
    this.captured = script.capturedBy(node);
    this.capturesThis = script.capturesThis(node);
  }

  get piece(): Piece {
    return (this.read ??= this.script.piece(this.node));
  }

  /** Source for its `Capture`. */
  get capture(): string {
    const variables = this.captured.map(({ name, isShared }) =>
      isShared ? `${name}=$share(${name})` : name,
    );
    return `($share)=>[${[this.capturesThis ? "this" : "void 0", ...variables].join()}]`;
  }
}

type Edit = Parameters<typeof edited>[2][number];

/**
 * JavaScript shows a function's source but not its variables. So each function is made to pass
 * through the watcher, with the number of its template and a way to read them.
 */
export function watched(script: Script): { source: string; templates: Template[] } {
  const templates: Template[] = [];
  const edits: Edit[] = [];
  fullAncestor(script.program, (node, _state, above) => {
    const parent = above.at(-2);
    if (parent?.type === "Program" && node.type === "ExportNamedDeclaration")
      edits.push([node.start, "", node.end]);
    if (!parent || !isFunction(node) || standsAlone(node, parent)) return;
    const isMethod = parent.type === "Property" && parent.method;
    const head = `${node.async ? "async " : ""}function${node.generator ? "*" : ""}`;
    const template = new Template(script, node, isMethod ? head : "");
    const open = `${WATCHER}(${templates.push(template) - 1},${template.capture},`;
    if (node.type === "FunctionDeclaration") {
      // It can be used from the start of its block.
      const at = parent.type === "BlockStatement" ? parent.start + 1 : node.end;
      edits.push([at, `${open}${node.id?.name});`]);
    } else if (isMethod) {
      const key = script.source.slice(parent.key.start, parent.key.end);
      const start = `${parent.computed ? `[${key}]` : key}:${open}${head}`;
      edits.push([parent.start, start, node.start], [node.end, ")"]);
    } else edits.push([node.start, `(${open}`], [node.end, "))"]);
  });
  const whole = { start: 0, end: script.source.length };
  return { source: edited(script.source, whole, edits), templates };
}

/** True for a function that is written out with its script or its class, or else not at all. */
function standsAlone(node: FunctionNode, parent: AnyNode): boolean {
  if (parent.type === "Property") return parent.kind !== "init";
  if (parent.type === "MethodDefinition") return true;
  return parent.type === "Program" && node.type === "FunctionDeclaration";
}
