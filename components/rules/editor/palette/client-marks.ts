import type { ClientBuild } from "@/lib/domain/rules/clients/builds";
import { faultsOf } from "@/lib/domain/rules/clients/faults";
import type { NodeShape } from "@/lib/domain/rules/edit/edit";
import { IF_SHAPE, newIf } from "@/lib/domain/rules/edit/if";
import type { RuleNode } from "@engine/tree/model";

function nodesOf(shape: NodeShape): RuleNode[] {
  if (shape === IF_SHAPE) return newIf(() => 1).nodes;
  return [shape.type === "leaf" ? { ...shape, id: 1 } : { ...shape, id: 1, children: [] }];
}

/** A few words for what the palette offers and a known client could not run. */
export function clientMark(shape: NodeShape, builds: readonly ClientBuild[]): string | undefined {
  const nodes = nodesOf(shape);
  const lacking = builds.filter((build) =>
    nodes.some((node) => faultsOf(node, build).some(({ code }) => code === "missing_leaves")),
  );
  if (lacking.length === 0) return undefined;
  if (lacking.length < builds.length) return "Some of your clients cannot run this";
  return "Your clients cannot run this";
}
