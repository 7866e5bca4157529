import { titleAmong } from "@/lib/domain/rules/describe/if-words";
import type { Wording } from "@/lib/domain/rules/describe/wording";
import type { Draft } from "@/lib/domain/rules/edit/draft";
import { isBehind, type Gap, type Turn } from "@/lib/domain/rules/edit/gaps";
import { ifAround } from "@/lib/domain/rules/edit/if";
import { idAt } from "@/lib/domain/rules/edit/places";
import { clipped, quoted } from "@engine/words";

export function nameOf(draft: Draft, id: number, wording: Wording): string {
  const node = draft.nodes.get(id);
  return node ? quoted(clipped(titleAmong(draft.nodes, node, wording), 40)) : `node ${id}`;
}

const PAST: Record<Exclude<Turn, "start">, string> = {
  window: "inside the time window of",
  error: "inside the error handling of",
  guard: "after the guard of",
};

/** "before “Large order”", "to Otherwise" or "at the end of the rule". */
export function placeInWords(draft: Draft, place: Gap, wording: Wording): string {
  if (place === "root") return "after everything else";
  if (isBehind(place)) {
    if (place.past === "start") return "before everything else";
    const isOff = place.past === "window" && draft.nodes.get(place.id)?.off;
    return `${isOff ? "switched off with" : PAST[place.past]} ${nameOf(draft, place.id, wording)}`;
  }
  const holder = nameOf(draft, place.parent, wording);
  if (place.slot === "guard") return `as the guard of ${holder}`;
  const next = idAt(draft, place);
  if (next !== undefined) return `before ${nameOf(draft, next, wording)}`;
  const around = ifAround(draft, place.parent);
  if (around) return around.then.id === place.parent ? "to Then" : "to Otherwise";
  return `at the end of ${place.parent === draft.rule.root ? "the rule" : holder}`;
}

export function addingAt(draft: Draft, place: Gap, wording: Wording): string {
  return `Add ${placeInWords(draft, place, wording)}`;
}
