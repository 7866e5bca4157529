import { toast, toastError } from "@/components/ui/toast";
import { placeAfterMove } from "@/lib/domain/rules/edit/apply-edit";
import {
  copyOf,
  detachFromRules,
  detachMention,
  newBranch,
  placeAfter,
  type Branches,
  type NewId,
} from "@/lib/domain/rules/edit/branches";
import { branchOf, type Draft } from "@/lib/domain/rules/edit/draft";
import type { Edit, NodeShape, Place } from "@/lib/domain/rules/edit/edit";
import { isBehind, movement, opening, type Gap } from "@/lib/domain/rules/edit/gaps";
import { armsOf, branchFor, isTest } from "@/lib/domain/rules/edit/if";
import { nextPlace } from "@/lib/domain/rules/edit/next-place";
import { nudged, type Direction } from "@/lib/domain/rules/edit/nudge";
import { idsAmong, locate, type Mention } from "@/lib/domain/rules/edit/places";
import { branchesAmong, moveOf, removalOf } from "@/lib/domain/rules/edit/several";
import type { SharedBranch } from "@/lib/rules/core/find-nodes";
import { sameJson } from "@engine/json";
import type { Relation } from "@engine/tree/model";
import { nodesUnder } from "@engine/tree/walk";
import { readClipboard, writeClipboard } from "./clipboard";
import type { OpenRuleState, OpenRuleStore } from "./editor-store";
import type { NodeIds } from "./node-ids";
import { allSelectedIn, neighbourOf, selectedIn, selectionOf, wholeSelectedIn } from "./selected";

const NOWHERE: Record<Direction, string> = {
  up: "It cannot move further up.",
  down: "It cannot move further down.",
  out: "It cannot move further out.",
  in: "There is no group next to it.",
  guard: "There is no node after it to guard.",
};

/** What the palette, the menus, the keys and a drop do. Most act on the selected node. */
export class Commands {
  /** What was cut in this visit: pasting it back is a move, and keeps its ids. */
  #cut: Branches | undefined;

  constructor(
    private readonly store: OpenRuleStore,
    private readonly ids: Pick<NodeIds, "ready">,
    private readonly person: string,
  ) {}

  get #state(): OpenRuleState {
    return this.store.getState();
  }

  selected(): Mention | undefined {
    return selectedIn(this.#state);
  }

  /** Where a new node goes when no place is named. */
  nextPlace(forTest = false): Place {
    const { draft } = this.#state;
    return nextPlace(draft, this.selected() ?? { id: draft.rule.root, place: "root" }, forTest);
  }

  add(shape: NodeShape, given?: Gap): Promise<void> {
    return this.#withIds(6, (newId) => {
      const made = this.#insert(given ?? this.nextPlace(isTest(shape)), newId, (draft, at) => {
        const { id, nodes } = branchFor(draft, shape, at, newId);
        return { ids: [id], nodes };
      });
      if (!made) return;
      const { draft, selectedId, openPanel, reveal } = this.#state;
      const arms = armsOf(draft, draft.nodes.get(selectedId ?? NaN));
      if (arms) reveal(arms.condition);
      openPanel("inspector");
    });
  }

  link({ sharedWith, id, nodes }: SharedBranch, at?: Gap): Promise<void> {
    return this.#withIds(1, (newId) => {
      if (!this.#insert(at ?? this.nextPlace(), newId, () => ({ ids: [id], nodes }))) return;
      this.store.setState({ sharedWith: { ...this.#state.sharedWith, ...sharedWith } });
    });
  }

  /** A move to a place needs no new id, so it is made at once. */
  move(cards: readonly Mention[], to: Gap): void {
    if (to === "root" || isBehind(to)) {
      return void this.#withIds(1, (newId) => {
        if (this.#state.apply(movement(this.#state, cards, to, newId))) this.#select(cards);
      });
    }
    if (!this.#state.apply(moveOf(cards, to))) return;
    const [only] = cards;
    const isOne = only && cards.length === 1;
    this.#select(isOne ? [{ id: only.id, place: placeAfterMove(only.place, to) }] : cards);
  }

  #select(cards: readonly Mention[]): void {
    const { draft, setSelection } = this.#state;
    setSelection(selectionOf(cards.flatMap(({ id, place }) => locate(draft, id, place) ?? [])));
  }

  nudge(direction: Direction): void {
    const from = wholeSelectedIn(this.#state);
    const to = from && nudged(this.#state.draft, from.place, direction);
    if (to) this.move([from], to);
    else if (from) toast(NOWHERE[direction], { id: "nudge" });
  }

  /** Says so when more went than the one card, since the rest may have been out of sight. */
  async remove(): Promise<void> {
    const before = this.#state.draft;
    await this.#takeOut(allSelectedIn(this.#state));
    const gone = [...before.nodes.keys()].filter((id) => !this.#state.draft.nodes.has(id)).length;
    if (gone > 1) toast(`Deleted ${gone} nodes. Undo brings them back.`, { id: "delete" });
  }

  async #takeOut(cards: Mention[]): Promise<void> {
    const places = branchesAmong(this.#state.draft, cards).map(({ place }) => place);
    const [place] = places;
    if (!place) return;
    if (place === "root") return this.#replace(place, "all", []);
    if (!this.#state.apply(removalOf(places))) return;
    this.#state.setSelection(neighbourOf(this.#state.draft, place));
  }

  async wrap(relation: Relation): Promise<void> {
    const selected = this.selected();
    if (selected) await this.#replace(selected.place, relation, [selected.id]);
  }

  convert(shape: NodeShape): void {
    const { selectedId: id, apply } = this.#state;
    if (id !== null) apply({ type: "convert", id, shape });
  }

  toggle(setting: "off" | "inverse"): void {
    const { draft, selectedId, apply } = this.#state;
    const node = draft.nodes.get(selectedId ?? NaN);
    if (node) apply({ type: "set-node", id: node.id, set: { [setting]: !node[setting] } });
  }

  copy(): void {
    const count = this.#toClipboard()?.nodes.length;
    this.#cut = undefined;
    if (count) toast(count === 1 ? "Copied the node." : `Copied ${count} nodes.`, { id: "copy" });
  }

  async cut(): Promise<void> {
    this.#cut = this.#toClipboard();
    await this.#takeOut(allSelectedIn(this.#state));
  }

  async paste(): Promise<void> {
    const copied = readClipboard(this.person);
    if (!copied) return void toast("Nothing has been copied yet.", { id: "copy" });
    const { nodes } = this.#state.draft;
    const isMove = sameJson(copied, this.#cut) && !copied.ids.some((id) => nodes.has(id));
    await this.#withIds(idsAmong(copied.nodes).length + 1, (newId) => {
      this.#insert(this.nextPlace(), newId, () => (isMove ? copied : copyOf(copied, newId)));
    });
  }

  async duplicate(): Promise<void> {
    const last = branchesAmong(this.#state.draft, allSelectedIn(this.#state)).at(-1);
    const branches = this.#selectedBranches();
    if (!last || !branches) return;
    await this.#withIds(idsAmong(branches.nodes).length + 1, (newId) => {
      this.#insert(placeAfter(this.#state.draft, last.place), newId, () => copyOf(branches, newId));
    });
  }

  /** With `everywhere`, the node's places in this rule stay tied to each other. */
  detach(id: number, everywhere = false): Promise<void> {
    return this.#withIds(this.#mostToDetach(id), (newId) => {
      const { draft, selection, sharedWith, apply, setSelection } = this.#state;
      const mention = locate(draft, id, selection?.place);
      if (!mention) return;
      const isShared = (node: number): boolean => node in sharedWith;
      const detached = everywhere
        ? detachFromRules(draft, id, isShared, newId)
        : detachMention(draft, mention, isShared, newId);
      if (apply(detached.edit)) setSelection({ id: detached.id });
    });
  }

  #mostToDetach(id: number): number {
    const { draft, sharedWith } = this.#state;
    return idsAmong(branchOf(draft, id)).length + Object.keys(sharedWith).length + 1;
  }

  async #withIds(count: number, act: (newId: NewId) => void): Promise<void> {
    if (this.#state.readOnly) return;
    try {
      act(await this.ids.ready(count));
    } catch (error) {
      toastError(error);
    }
  }

  /** `make` gets the draft as it is once the gap has become a place. */
  #insert(gap: Gap, newId: NewId, make: (draft: Draft, at: Place) => Branches): boolean {
    const { edits, draft, place } = opening(this.#state, gap, newId);
    const { ids, nodes } = make(draft, place);
    const { parent, slot } = place;
    const added = ids.map((id, at) => ({
      id,
      place: slot === "guard" ? place : { parent, slot: slot + at },
    }));
    const inserts = added.map(({ id, place: at }): Edit => ({ type: "insert", at, id, nodes }));
    if (!this.#state.apply({ type: "batch", edits: [...edits, ...inserts] })) return false;
    this.#select(added);
    return true;
  }

  #replace(at: Place, relation: Relation, children: number[]): Promise<void> {
    return this.#withIds(1, (newId) => {
      const group = newBranch({ type: "group", relation }, newId(), children);
      if (this.#state.apply({ type: "replace", at, ...group })) this.#state.reveal(group.id);
    });
  }

  #selectedBranches(): Branches | undefined {
    const { draft } = this.#state;
    const tops = branchesAmong(draft, allSelectedIn(this.#state));
    const ids = tops.map(({ id }) => id).filter((id) => draft.nodes.has(id));
    return ids.length > 0
      ? { ids, nodes: nodesUnder(ids, (id) => draft.nodes.get(id)) }
      : undefined;
  }

  #toClipboard(): Branches | undefined {
    const branches = this.#selectedBranches();
    if (branches) writeClipboard(this.person, branches);
    return branches;
  }
}
