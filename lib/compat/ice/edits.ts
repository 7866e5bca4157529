import type { Caller } from "@/lib/access/accounts/caller";
import type { CatalogLeaf } from "@/lib/domain/rules/clients/catalog";
import { applyEdit, refusalOf } from "@/lib/domain/rules/edit/apply-edit";
import { pruned, toDraft, withNodes, type Draft } from "@/lib/domain/rules/edit/draft";
import type { Edit, Place } from "@/lib/domain/rules/edit/edit";
import { idAt } from "@/lib/domain/rules/edit/places";
import { badInput, notFound, Refusal } from "@/lib/platform/refusal";
import { removeDraft, writeDrafts } from "@/lib/platform/store/draft-files";
import { newIds } from "@/lib/platform/store/ids";
import { writeApp } from "@/lib/platform/store/open-app";
import type { PublishedApp } from "@/lib/platform/store/published-app";
import { differsFromPublished, draftView } from "@/lib/rules/core/draft-view";
import { draftOf } from "@/lib/rules/core/drafts";
import { refuseIfControlled } from "@/lib/rules/core/mode";
import { writeNode } from "@engine/ice/records";
import type { RuleNode } from "@engine/tree/model";
import { byId, nodesUnder, type FindNode } from "@engine/tree/walk";
import { classesOf } from "./classes";
import { convertedNode, newNode, withProperties, type ConfEdit } from "./edit-input";
import { showTrees } from "./trees";

// Ice's six kinds of edit, as the edits that Floe's own editor makes.

const [ADD_CHILD, EDIT, UNLINK, ADD_GUARD, CONVERT] = [1, 2, 3, 4, 5];

type Slot = Exclude<Place, "root">;

interface Context {
  app: PublishedApp;
  draft: Draft;
  /** Also finds the nodes that the rule does not have yet. */
  findNode: FindNode;
  classes: CatalogLeaf[];
}

interface Outcome {
  draft: Draft;
  nodeId: number;
  linked?: number[];
}

export function editConf(caller: Caller, edit: ConfEdit): Promise<object> {
  return writeApp(edit.app, async (app) => {
    const before = draftView(app, edit.iceId);
    const { findNode } = before.view;
    const context = { app, draft: toDraft(before), findNode, classes: await classesOf(app.id) };
    const { draft, nodeId, linked } = await outcomeOf(edit, context);

    // An unlinked node keeps its edits, as a script may link it again elsewhere.
    const nodes = byId([...(before.draft?.nodes ?? []), ...draft.nodes.values()]);
    const next = draftOf(
      app,
      { rule: draft.rule, nodes: [...nodes.values()] },
      caller,
      before.draft,
    );
    if (differsFromPublished(app, next)) await writeDrafts(app, [next]);
    else await removeDraft(app, edit.iceId);
    const shown = linked && (await showTrees(app, linked, { rule: edit.iceId, lane: edit.lane }));
    return { nodeId, nodes: shown?.trees };
  });
}

function outcomeOf(edit: ConfEdit, context: Context): Outcome | Promise<Outcome> {
  const { draft, classes } = context;
  const { editType, selectId, multiplexIds } = edit;
  const node = nodeIn(draft, selectId);
  const changed = (next: RuleNode): Outcome => ({
    draft: pruned(withNodes(draft, [next])),
    nodeId: selectId,
  });
  if (editType === ADD_CHILD) return add(edit, childPlace(draft, selectId), context);
  if (editType === EDIT) return changed(withProperties(writeNode(node), edit, classes));
  if (editType === ADD_GUARD) {
    if (node.guard === undefined) return add(edit, { parent: selectId, slot: "guard" }, context);
    const message = `Node ${selectId} already has a forward node. Remove or replace that one.`;
    throw new Refusal(409, "already_exists", message);
  }
  if (editType === CONVERT && !multiplexIds) return changed(convertedNode(node, edit, classes));

  const from = placeOf(draft, edit);
  if (editType === UNLINK || editType === CONVERT) {
    const without = applied(draft, { type: "remove", at: from });
    if (editType === UNLINK) return { draft: without, nodeId: from.parent };
    return link(multiplexIds ?? [], from, { ...context, draft: without });
  }
  const to = targetOf(draft, edit, from);
  return { draft: applied(draft, { type: "move", from, to }), nodeId: selectId };
}

async function add(edit: ConfEdit, at: Slot, context: Context): Promise<Outcome> {
  if (edit.multiplexIds) return link(edit.multiplexIds, at, context);
  refuseIfControlled("nodes");
  const node = { ...newNode(edit, context.classes), id: await newIds(context.app, "node") };
  const draft = applied(context.draft, { type: "insert", at, id: node.id, nodes: [node] });
  return { draft, nodeId: node.id };
}

function link(ids: number[], at: Slot, { draft, findNode }: Context): Outcome {
  const stray = ids.find((id) => !findNode(id));
  if (stray !== undefined) throw badInput(`There is no node ${stray}. Check "multiplexIds".`);
  const edits = ids.map((id): Edit => ({
    type: "insert",
    at,
    id,
    nodes: nodesUnder([id], findNode),
  }));
  // Each goes in at the one place, so the last goes first.
  const linked = applied(draft, { type: "batch", edits: edits.reverse() });
  return { draft: linked, nodeId: at.parent, linked: ids };
}

function applied(draft: Draft, edit: Edit): Draft {
  const refusal = refusalOf(draft, edit);
  if (refusal) throw badInput(refusal);
  return applyEdit(draft, edit);
}

function nodeIn(draft: Draft, id: number): RuleNode {
  const node = draft.nodes.get(id);
  if (!node) throw notFound(`In rule ${draft.rule.id}, node ${id}`);
  return node;
}

/** Before the child that is now at `index`, or else last. */
function childPlace(draft: Draft, parent: number, index = -1): Slot {
  const group = nodeIn(draft, parent);
  if (group.type !== "group") throw badInput(`Node ${parent} is a leaf, and cannot hold others.`);
  const { length } = group.children;
  return { parent, slot: index >= 0 && index < length ? index : length };
}

/** The one mention of the selected node that the request means. */
function placeOf(draft: Draft, { selectId, parentId, index = -1, nextId }: ConfEdit): Slot {
  const parent = parentId ?? nextId;
  if (parent === undefined) {
    throw badInput('Give "parentId" and "index", or "nextId". The top node stays where it is.');
  }
  const place: Slot = { parent: nodeIn(draft, parent).id, slot: parentId ? index : "guard" };
  if (idAt(draft, place) === selectId) return place;
  throw badInput(`Node ${selectId} is not at that place of node ${parent}. Read the rule again.`);
}

function targetOf(draft: Draft, edit: ConfEdit, from: Slot): Slot {
  const { moveTo, moveToParentId, moveToNextId } = edit;
  if (moveToNextId) return { parent: nodeIn(draft, moveToNextId).id, slot: "guard" };
  if (!moveToParentId && from.slot === "guard") return from;
  return childPlace(draft, moveToParentId ?? from.parent, moveTo);
}
