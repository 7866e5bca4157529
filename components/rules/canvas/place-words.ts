import { titleAmong } from "@/lib/domain/rules/describe/if-words";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import type { Place } from "@/lib/domain/rules/edit/edit";
import { ifAround } from "@/lib/domain/rules/edit/if";
import { idAt } from "@/lib/domain/rules/edit/places";
import { clipped, quoted } from "@engine/words";

export function nameOf(draft: Draft, id: number, wording: Wording): string {
  const node = draft.nodes.get(id);
  return node ? quoted(clipped(titleAmong(draft.nodes, node, wording), 40)) : `node ${id}`;
}

/** "before “Large order”", "to Otherwise" or "at the end of the rule". */
export function placeInWords(draft: Draft, place: Place, wording: Wording): string {
  if (place === "root") return "after everything else";
  const holder = nameOf(draft, place.parent, wording);
  if (place.slot === "guard") return `as the guard of ${holder}`;
  const next = idAt(draft, place);
  if (next !== undefined) return `before ${nameOf(draft, next, wording)}`;
  const around = ifAround(draft, place.parent);
  if (around) return around.then.id === place.parent ? "to Then" : "to Otherwise";
  return `at the end of ${place.parent === draft.rule.root ? "the rule" : holder}`;
}

export function addingAt(draft: Draft, place: Place, wording: Wording): string {
  return `Add ${placeInWords(draft, place, wording)}`;
}
