import { toast, toastError } from "@/components/ui/toast";
import { placeAfterMove } from "@/lib/domain/rules/edit/apply-edit";
import {
  copyOf,
  detachFromRules,
  detachMention,
  insertion,
  newBranch,
  openingAfterAll,
  placeAfter,
  type Branch,
  type NewId,
} from "@/lib/domain/rules/edit/branches";
import { branchOf } from "@/lib/domain/rules/edit/draft";
import type { Edit, NodeShape, Place } from "@/lib/domain/rules/edit/edit";
import { armsOf, branchFor, isTest } from "@/lib/domain/rules/edit/if";
import { nextPlace } from "@/lib/domain/rules/edit/next-place";
import { nudged, type Direction } from "@/lib/domain/rules/edit/nudge";
import { idsAmong, locate, type Mention } from "@/lib/domain/rules/edit/places";
import { branchesAmong, moveOf, removalOf } from "@/lib/domain/rules/edit/several";
import type { SharedBranch } from "@/lib/rules/core/find-nodes";
import { sameJson } from "@engine/json";
import type { Relation } from "@engine/tree/model";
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
  #cut: Branch | undefined;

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

  add(shape: NodeShape, given?: Place): Promise<void> {
    return this.#withIds(6, (newId) => {
      const { draft, openPanel, reveal } = this.#state;
      const at = given ?? this.nextPlace(isTest(shape));
      const branch = branchFor(draft, shape, at, newId);
      if (!this.#insert(branch, at, newId)) return;
      const now = this.#state.draft;
      const arms = armsOf(now, now.nodes.get(branch.id));
      if (arms) reveal(arms.condition);
      openPanel("inspector");
    });
  }

  link({ sharedWith, ...branch }: SharedBranch, at?: Place): Promise<void> {
    return this.#withIds(1, (newId) => {
      if (!this.#insert(branch, at, newId)) return;
      this.store.setState({ sharedWith: { ...this.#state.sharedWith, ...sharedWith } });
    });
  }

  move(cards: readonly Mention[], to: Place): void {
    if (to !== "root") return this.#move(cards, to, []);
    void this.#withIds(1, (newId) => {
      const { edit, place } = openingAfterAll(this.#state.draft, newId);
      this.#move(cards, place, [edit]);
    });
  }

  #move(cards: readonly Mention[], to: Place, first: Edit[]): void {
    const { apply, setSelection } = this.#state;
    if (!apply({ type: "batch", edits: [...first, moveOf(cards, to)] })) return;
    const [only] = cards;
    if (only && cards.length === 1) {
      return setSelection({ id: only.id, place: placeAfterMove(only.place, to) });
    }
    setSelection(selectionOf(cards.flatMap(({ id }) => locate(this.#state.draft, id) ?? [])));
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
    await this.#takeOut(allSelectedIn(this.#state).slice(-1));
  }

  async paste(): Promise<void> {
    const branch = readClipboard(this.person);
    if (!branch) return void toast("Nothing has been copied yet.", { id: "copy" });
    const isMove = sameJson(branch, this.#cut) && !this.#state.draft.nodes.has(branch.id);
    await this.#withIds(idsAmong(branch.nodes).length + 1, (newId) => {
      this.#insert(isMove ? branch : copyOf(branch, newId), undefined, newId);
    });
  }

  async duplicate(): Promise<void> {
    const [selected, branch] = [wholeSelectedIn(this.#state), this.#selectedBranch()];
    if (!selected || !branch) return;
    await this.#withIds(idsAmong(branch.nodes).length + 1, (newId) => {
      this.#insert(copyOf(branch, newId), placeAfter(this.#state.draft, selected.place), newId);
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

  #insert(branch: Branch, given: Place | undefined, newId: NewId): boolean {
    const { draft, apply, setSelection } = this.#state;
    const edit = insertion(draft, given ?? this.nextPlace(), branch, newId);
    if (!apply(edit)) return false;
    setSelection({ id: branch.id, place: edit.type === "insert" ? edit.at : undefined });
    return true;
  }

  #replace(at: Place, relation: Relation, children: number[]): Promise<void> {
    return this.#withIds(1, (newId) => {
      const group = newBranch({ type: "group", relation }, newId(), children);
      if (this.#state.apply({ type: "replace", at, ...group })) this.#state.reveal(group.id);
    });
  }

  #selectedBranch(): Branch | undefined {
    const [{ draft }, id] = [this.#state, wholeSelectedIn(this.#state)?.id];
    return id !== undefined && draft.nodes.has(id) ? { id, nodes: branchOf(draft, id) } : undefined;
  }

  #toClipboard(): Branch | undefined {
    const branch = this.#selectedBranch();
    if (branch) writeClipboard(this.person, branch);
    return branch;
  }
}
