import { isObject } from "@engine/json";
import type { GroupNode, RuleNode } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { withFields } from "../leaves/written-fields";
import { branchOf, pruned, withNodes, type Draft } from "./draft";
import { EditRefused, type Edit, type NodeShape, type Place } from "./edit";
import { idAt, samePlace } from "./places";
import { renumberNodes } from "./renumber";

/**
 * The draft after an edit; the one given is left as it is.
 * @throws EditRefused when the edit would make a cycle, or has no place to go.
 * @example applyEdit(draft, { type: "set-node", id: 4, set: { inverse: true } });
 */
export function applyEdit(draft: Draft, edit: Edit): Draft {
  switch (edit.type) {
    case "set-rule":
      return { ...draft, rule: withSettings(draft.rule, edit.set, ["name", "scenes", "debug"]) };
    case "set-node":
      return withNodes(draft, [withSettings(nodeIn(draft, edit.id), edit.set, ["leaf"])]);
    case "set-fields": {
      const node = nodeIn(draft, edit.id);
      if (node.type !== "leaf") throw new EditRefused("A group has no fields.");
      return withNodes(draft, [withFields(node, edit.fields, edit.exactNumbers)]);
    }
    case "insert":
      return pruned(link(withNewNodes(draft, edit.nodes), edit.at, edit.id));
    case "remove":
      return pruned(unlink(draft, edit.at));
    case "move":
      return move(draft, edit.from, edit.to);
    case "convert":
      return withNodes(draft, [converted(nodeIn(draft, edit.id), edit.shape)]);
    case "replace": {
      const filled = withNewNodes(draft, edit.nodes);
      if (edit.at === "root") return pruned({ ...filled, rule: { ...draft.rule, root: edit.id } });
      return pruned(link(unlink(filled, edit.at), edit.at, edit.id));
    }
    case "renumber": {
      const ids = new Map(edit.ids);
      const root = ids.get(draft.rule.root) ?? draft.rule.root;
      const nodes = byId(renumberNodes([...draft.nodes.values()], ids));
      return { rule: { ...draft.rule, root }, nodes };
    }
    case "batch":
      return edit.edits.reduce(applyEdit, draft);
  }
}

/** Why an edit cannot be made, if it cannot. */
export function refusalOf(draft: Draft, edit: Edit): string | undefined {
  return refusalIn(() => applyEdit(draft, edit));
}

export function refusalIn(attempt: () => unknown): string | undefined {
  try {
    attempt();
    return undefined;
  } catch (error) {
    if (error instanceof EditRefused) return error.message;
    throw error;
  }
}

function nodeIn(draft: Draft, id: number): RuleNode {
  const node = draft.nodes.get(id);
  if (!node) throw new EditRefused(`Node ${id} is not in this rule any more.`);
  return node;
}

/** The store leaves out a setting that is empty, so the draft does too: clearing is no change. */
function withSettings<T extends object>(target: T, settings: object, required: string[]): T {
  const isEmpty = (value: unknown): boolean =>
    isObject(value) ? Object.values(value).every((member) => member === undefined) : !value;
  const members = Object.entries({ ...target, ...settings }).filter(
    ([key, value]) => !(key in settings) || required.includes(key) || !isEmpty(value),
  );
  return Object.fromEntries(members) as T;
}

/** A node that the draft already has keeps its drafted form. */
function withNewNodes(draft: Draft, nodes: readonly RuleNode[]): Draft {
  return withNodes(
    draft,
    nodes.filter((node) => !draft.nodes.has(node.id)),
  );
}

function groupIn(draft: Draft, id: number): GroupNode {
  const node = nodeIn(draft, id);
  if (node.type !== "group") throw new EditRefused("Only a group can hold other nodes.");
  return node;
}

function link(draft: Draft, at: Place, id: number): Draft {
  if (at === "root") throw new EditRefused("A rule has one top node. Put this inside a group.");
  if (branchOf(draft, id).some((node) => node.id === at.parent)) {
    throw new EditRefused("A node cannot go inside itself: the rule would never end.");
  }
  if (at.slot !== "guard") {
    const group = groupIn(draft, at.parent);
    return withNodes(draft, [{ ...group, children: group.children.toSpliced(at.slot, 0, id) }]);
  }
  const node = nodeIn(draft, at.parent);
  if (node.guard !== undefined) {
    throw new EditRefused("That node has a guard already. Wrap its guard in a group to add more.");
  }
  return withNodes(draft, [{ ...node, guard: id }]);
}

function unlink(draft: Draft, at: Place): Draft {
  if (at === "root") throw new EditRefused("The top node holds the whole rule, so it stays there.");
  if (idAt(draft, at) === undefined) throw new EditRefused("That node is not there any more.");
  if (at.slot === "guard") {
    const { guard, ...node } = nodeIn(draft, at.parent);
    return withNodes(draft, [node]);
  }
  const group = groupIn(draft, at.parent);
  return withNodes(draft, [{ ...group, children: group.children.toSpliced(at.slot, 1) }]);
}

/** Where a moved node ends up, once the gap that it leaves has closed. */
export function placeAfterMove(from: Place, to: Place): Place {
  if (from === "root" || to === "root" || from.parent !== to.parent) return to;
  if (from.slot === "guard" || to.slot === "guard" || to.slot <= from.slot) return to;
  return { parent: to.parent, slot: to.slot - 1 };
}

function move(draft: Draft, from: Place, to: Place): Draft {
  const id = idAt(draft, from);
  if (id === undefined) throw new EditRefused("That node is not there any more.");
  const target = placeAfterMove(from, to);
  return samePlace(from, target) ? draft : pruned(link(unlink(draft, from), target, id));
}

function converted(node: RuleNode, shape: NodeShape): RuleNode {
  if (node.type === "leaf") {
    const { kind, leaf, fields, unreadableFields, exactNumbers, notes, ...common } = node;
    return shape.type === "leaf" ? { ...common, ...shape } : { ...common, ...shape, children: [] };
  }
  const { each, ...group } = node;
  if (shape.type === "group") {
    const { parallel, ...inOrder } = group;
    return { ...(shape.each ? inOrder : group), ...shape };
  }
  if (node.children.length > 0) {
    throw new EditRefused("This group still holds nodes. Move or delete them first.");
  }
  const { relation, parallel, children, ...common } = group;
  return { ...common, ...shape };
}
