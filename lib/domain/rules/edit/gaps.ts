import type { GroupNode, Relation } from "@engine/tree/model";
import { applyEdit } from "./apply-edit";
import { newBranch, type NewId } from "./branches";
import type { Draft } from "./draft";
import { EditRefused, type Edit, type Place } from "./edit";
import { locate, placesIn, type Mention } from "./places";
import { moveOf } from "./several";

/** What a run passes on its way to a node's own work, in order. Being off counts as a window. */
export type Turn = "start" | "window" | "error" | "guard";

/** Between a node's turn and the rest of the node, where the tree has no place yet. */
export interface Behind extends Mention {
  past: Turn;
}

/** Where on a flow something can go. `root` is after the whole rule. */
export type Gap = Place | Behind;

export function isBehind(gap: Gap): gap is Behind {
  return gap !== "root" && "past" in gap;
}

/** The node that whatever goes into the gap will stand under or beside. */
export function nodeAround(draft: Draft, gap: Gap): number {
  if (gap === "root") return draft.rule.root;
  return isBehind(gap) ? gap.id : gap.parent;
}

export interface Site {
  draft: Draft;
  /** Its keys are the nodes that other rules use too. */
  sharedWith: object;
}

/** A gap as a place, with the edits that make it one and the draft after them. */
export interface Opening {
  edits: Edit[];
  draft: Draft;
  place: Exclude<Place, "root">;
}

type Setting = "off" | "window" | "onError" | "inverse";

/** An inverse also swaps the answer that a guard or an error gives, so it goes where they go. */
function settingsUpTo(turn: Turn): Setting[] {
  if (turn === "start") return [];
  return turn === "window" ? ["off", "window"] : ["off", "window", "onError", "inverse"];
}

/** Where a node's No decides something, the group around it must pass that No on. */
function relationAt({ nodes }: Draft, place: Place): Relation {
  if (place === "root") return "all";
  const holder = nodes.get(place.parent);
  const decides = holder?.type === "group" && /^(and|any)$/.test(holder.relation);
  return decides || place.slot === "guard" ? "and" : "all";
}

/** Puts the node into a group, which takes over the turns that come before the gap. */
function wrapping({ draft, sharedWith }: Site, { id, place, past }: Behind, group: number): Edit[] {
  const node = draft.nodes.get(id);
  if (!node) throw new EditRefused("That node is not there any more.");
  if (past !== "start" && (id in sharedWith || placesIn(draft).get(id)?.length !== 1)) {
    throw new EditRefused(
      "The next step is shared, and so is what leads to it. Choose “Detach a copy” in its menu first.",
    );
  }
  const taken = settingsUpTo(past).filter((setting) => node[setting]);
  const wrapper: GroupNode = {
    type: "group",
    id: group,
    relation: relationAt(draft, place),
    children: [id],
    ...Object.fromEntries(taken.map((setting) => [setting, node[setting]])),
    ...(past === "guard" && { guard: node.guard }),
  };
  const edits: Edit[] = [
    { type: "replace", at: place, id: group, nodes: [wrapper] },
    { type: "set-node", id, set: Object.fromEntries(taken.map((setting) => [setting, undefined])) },
  ];
  if (past === "guard") edits.push({ type: "remove", at: { parent: id, slot: "guard" } });
  return edits;
}

/** Uses one id, unless the gap is a place already. */
export function opening(site: Site, gap: Gap, newId: NewId): Opening {
  const { draft } = site;
  if (gap !== "root" && !isBehind(gap)) return { edits: [], draft, place: gap };
  const group = newId();
  // A top node that is missing is dropped, as nothing else could take it out.
  const kept = draft.nodes.has(draft.rule.root) ? [draft.rule.root] : [];
  const steps = newBranch({ type: "group", relation: "all" }, group, kept);
  const edits: Edit[] =
    gap === "root" ? [{ type: "replace", at: gap, ...steps }] : wrapping(site, gap, group);
  const place = { parent: group, slot: gap === "root" ? kept.length : 0 };
  return { edits, draft: edits.reduce(applyEdit, draft), place };
}

/** Moves branches into a gap. A node that is dropped just before itself stays as it is. */
export function movement(site: Site, cards: readonly Mention[], gap: Gap, newId: NewId): Edit {
  if (isBehind(gap) && cards.every(({ id }) => id === gap.id)) return { type: "batch", edits: [] };
  const { edits, draft, place } = opening(site, gap, newId);
  const moved = cards.map((card) => locate(draft, card.id, card.place) ?? card);
  return { type: "batch", edits: [...edits, moveOf(moved, place)] };
}
