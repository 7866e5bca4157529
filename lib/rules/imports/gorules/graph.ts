import { ImportError } from "../sheets/import-error";
import { refusal, type Model, type ModelNode, type NodeOf } from "./model";

export interface Edge {
  source: ModelNode;
  target: ModelNode;
  /** From a switch: the id of its statement. */
  handle: string | undefined;
}

export type Switch = NodeOf<"switchNode">;

/** A model's nodes and edges, in the order of its file. */
export class Graph {
  readonly request: ModelNode;
  readonly into = new Map<ModelNode, Edge[]>();
  readonly outOf = new Map<ModelNode, Edge[]>();

  constructor({ nodes, edges }: Model) {
    const [request, second] = nodes.filter(({ type }) => type === "inputNode");
    if (!request) throw new ImportError("bad_model", "The model has no request node. Add one.");
    if (second) throw refusal(second, "a model can have only one request node. Remove one.");
    this.request = request;
    const byId = new Map(nodes.map((node) => [node.id, node]));
    for (const node of nodes) for (const side of [this.into, this.outOf]) side.set(node, []);
    for (const { sourceId, targetId, sourceHandle } of edges) {
      const [source, target] = [byId.get(sourceId), byId.get(targetId)];
      if (!source || !target) {
        const missing = source ? targetId : sourceId;
        throw new ImportError(
          "bad_model",
          `An edge names the node ${missing}, which is missing. Remove it.`,
        );
      }
      if (target === request) throw refusal(source, "it leads into the request. Remove that edge.");
      if (source.type === "outputNode")
        throw refusal(source, "an edge leads out of it. Remove that edge.");
      const edge = { source, target, handle: sourceHandle ?? undefined };
      this.into.get(target)!.push(edge);
      this.outOf.get(source)!.push(edge);
    }
    this.refuseCycles();
  }

  isEnd(node: ModelNode): boolean {
    return this.outOf.get(node)!.length === 0;
  }

  private refuseCycles(): void {
    const isDone = new Map<ModelNode, boolean>();
    const visit = (node: ModelNode): void => {
      if (isDone.get(node) === false) throw refusal(node, "its edges lead back to it. Remove one.");
      if (isDone.has(node)) return;
      isDone.set(node, false);
      for (const { target } of this.outOf.get(node)!) visit(target);
      isDone.set(node, true);
    };
    for (const node of this.outOf.keys()) visit(node);
  }
}

export interface Walk {
  /** The nodes that ran, in order. */
  order: ModelNode[];
  /** The ends whose outputs make the result. */
  ends: ModelNode[];
}

/**
 * The way that ZEN takes through a graph: depth first, but never into a node before all that lead
 * to it. After a switch has cut some edges off, it starts again from the request, and the first
 * response ends it. Without `choose`, every edge is taken and nothing ends it.
 */
export function walk(graph: Graph, choose?: (node: Switch) => string[]): Walk {
  const cut = new Set<Edge>();
  const left = (side: Graph["into"], node: ModelNode): Edge[] =>
    side.get(node)!.filter((edge) => !cut.has(edge));
  const cutOff = (edge: Edge): void => {
    if (cut.has(edge)) return;
    cut.add(edge);
    if (left(graph.into, edge.target).length === 0) left(graph.outOf, edge.target).forEach(cutOff);
    if (left(graph.outOf, edge.source).length === 0) left(graph.into, edge.source).forEach(cutOff);
  };

  const ran = new Set<ModelNode>();
  let [waiting, seen] = [[graph.request], new Set<ModelNode>()];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (seen.has(node)) continue;
    const before = left(graph.into, node).filter(({ source }) => !seen.has(source));
    if (before.length > 0) {
      waiting.push(node, ...before.map(({ source }) => source).reverse());
      continue;
    }
    const taken = node.type === "switchNode" && !ran.has(node) ? choose?.(node) : undefined;
    const untaken = left(graph.outOf, node).filter(
      ({ handle = "" }) => taken && !taken.includes(handle),
    );
    ran.add(node);
    seen.add(node);
    untaken.forEach(cutOff);
    if (untaken.length > 0) [waiting, seen] = [[graph.request], new Set()];
    else if (choose && node.type === "outputNode") break;
    else
      waiting.push(
        ...left(graph.outOf, node)
          .map(({ target }) => target)
          .reverse(),
      );
  }
  return { order: [...ran], ends: [...seen].filter((node) => graph.isEnd(node)) };
}
