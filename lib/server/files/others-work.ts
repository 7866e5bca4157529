import { nodesOf, type Pair } from "@/lib/rules/files/merge";
import { sameJson } from "@engine/json";
import { listed } from "@engine/words";
import type { Comparison } from "./comparison";

/** Makes a conflict of each outgoing change that would replace someone's unpublished work. */
export function markOthersWork(comparison: Comparison): void {
  const { pairs, unpublished, app } = comparison;
  const others = unpublished.filter((work) => !comparison.isOwn(work));
  const draftedNodes = new Map(
    others.flatMap((work) => nodesOf(work.item).map((node) => [node.id, { node, work }] as const)),
  );
  const reasonFor = ({ key, local, server }: Pair): string | undefined => {
    const work = others.find(
      ({ item }) => item.key === key && ![local?.print, server?.print].includes(item.print),
    );
    if (work)
      return `${work.by.length > 0 ? listed(work.by) : "someone"} made changes on the server that are not published yet`;
    for (const node of nodesOf(local)) {
      const drafted = app.findNode(node.id) ? undefined : draftedNodes.get(node.id);
      if (drafted && !sameJson(drafted.node, node))
        return `the id ${node.id} belongs to a node in a draft of ${drafted.work.item.title}, so leave it out here`;
    }
    return undefined;
  };
  for (const pair of pairs.filter(({ changed }) => changed === "local")) {
    pair.because = reasonFor(pair);
    if (pair.because) pair.changed = "both";
  }
}
