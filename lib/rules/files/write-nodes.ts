import type { RuleBook, RuleNode } from "@engine/tree/model";
import { byId, linksOf } from "@engine/tree/walk";
import { treesOf } from "./content";
import { withBounds, writeMoment } from "./forms";
import { fieldsForFile } from "./leaf-fields";

/** Below this, a branch goes on under `parts`, so that no tree is too deep for a file. */
const MAX_NESTING = 20;

/** Nests a pool of nodes, writing each once. Wherever else it is used, a `ref` stands for it. */
export class NodeWriter {
  /** The top nodes of what several rules use. Each has a file of its own. */
  readonly shared: RuleNode[];
  private readonly pool: Map<number, RuleNode>;
  /** The nodes that have their place. */
  private readonly placed: Set<number>;

  constructor(book: RuleBook) {
    this.pool = byId(book.nodes);
    this.placed = sharedTops(book);
    this.shared = [...this.placed].sort((a, b) => a - b).flatMap((id) => this.pool.get(id) ?? []);
  }

  /** One file's nodes: a rule's, from the id of its root, or those from a shared node down. */
  write(top: number | RuleNode): { top: object; parts?: object[] } {
    const deferred: RuleNode[] = [];
    const link = (id: number, depth: number): object => {
      const node = this.pool.get(id);
      if (!node) return { missing: id };
      if (this.placed.has(id)) return { ref: id };
      this.placed.add(id);
      if (depth < MAX_NESTING) return nest(node, depth);
      deferred.push(node);
      return { ref: id };
    };
    const nest = (node: RuleNode, depth: number): object =>
      formOf(node, (id) => link(id, depth + 1));
    const written = typeof top === "number" ? link(top, 0) : nest(top, 0);
    const parts: object[] = [];
    for (const node of deferred) parts.push(nest(node, 0));
    return { top: written, parts: parts.length > 0 ? parts : undefined };
  }
}

function formOf(node: RuleNode, link: (id: number) => object): object {
  const { id, name, off, inverse, onError, notes, extra } = node;
  const window = withBounds(node.window, writeMoment);
  const guard = node.guard === undefined ? undefined : link(node.guard);
  const settings = { off, inverse, window, onError, guard };
  if (node.type === "group") {
    const { relation: group, parallel, each } = node;
    const children = node.children.map(link);
    return { id, name, group, parallel, each, ...settings, notes, extra, children };
  }
  const { leaf, kind, unreadableFields } = node;
  const fields = unreadableFields === undefined ? fieldsForFile(node) : undefined;
  return { id, name, leaf, kind, ...settings, fields, unreadableFields, notes, extra };
}

/** The nodes of several rules that some rule enters from a place that fewer rules have. */
function sharedTops(book: RuleBook): Set<number> {
  const users = new Map<number, number>();
  for (const { nodes } of treesOf(book))
    for (const { id } of nodes) users.set(id, (users.get(id) ?? 0) + 1);
  const count = (id: number): number => users.get(id) ?? 0;
  const entered = book.nodes.flatMap((node) =>
    count(node.id) > 0 ? linksOf(node).filter((id) => count(id) > count(node.id)) : [],
  );
  return new Set([...book.rules.map(({ root }) => root).filter((id) => count(id) > 1), ...entered]);
}
