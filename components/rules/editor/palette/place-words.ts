import { nodeTitle } from "@/lib/domain/rules/describe/describe-node";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Place } from "@/lib/domain/rules/edit/edit";
import { clipped, quoted } from "@engine/words";

export function nameOf(draft: Draft, id: number, wording: Wording): string {
  const node = draft.nodes.get(id);
  return node ? quoted(clipped(nodeTitle(node, wording), 40)) : `node ${id}`;
}

/** "Add to “Large order”". */
export function addingAt(draft: Draft, place: Place, wording: Wording): string {
  if (place === "root") return "Add to the rule";
  const name = nameOf(draft, place.parent, wording);
  return place.slot === "guard" ? `Add a guard to ${name}` : `Add to ${name}`;
}
