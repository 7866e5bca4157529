import { sameJson } from "@engine/json";
import type { RuleNode } from "@engine/tree/model";
import { combine, mergeNode } from "./combine";
import { pruned, sameDraft, withNodes, type Draft } from "./draft";
import { mergeMembers } from "./three-way";

// Someone's saved edits are what lies between `origin`, the draft as it would be without them,
// and `saved`. When another person's draft, `theirs`, takes its place, some may be gone.

/** What a node is, apart from the order of its children or its rows. */
function contentOf(node: RuleNode): unknown {
  if (node.type === "group") return { ...node, children: [] };
  const { rows } = node.fields;
  if (!Array.isArray(rows)) return node;
  return {
    ...node,
    fields: { ...node.fields, rows: rows.map((row) => JSON.stringify(row)).sort() },
  };
}

function withMyEdits(origin: RuleNode | undefined, saved: RuleNode, theirs: RuleNode): RuleNode {
  if (sameJson(theirs, origin)) return saved;
  const withoutOverlap = origin ? mergeNode(saved, origin, theirs, "mine") : undefined;
  const restored =
    origin && withoutOverlap ? mergeNode(origin, saved, withoutOverlap, "mine") : saved;
  if (sameJson(contentOf(restored), contentOf(theirs))) return theirs;
  const keepsChildren = restored.type === "group" && theirs.type === "group";
  return keepsChildren ? { ...restored, children: theirs.children } : restored;
}

/** Their draft with the edits that it took away put back. Undefined if it took none away. */
export function withLostEdits(origin: Draft, saved: Draft, theirs: Draft): Draft | undefined {
  const edited = [...saved.nodes.values()].filter(
    (node) => !sameJson(node, origin.nodes.get(node.id)),
  );
  const restored: RuleNode[] = [];
  for (const node of edited) {
    const other = theirs.nodes.get(node.id);
    // A deleted node can only come back with all that was around it.
    if (!other) return saved;
    if (!sameJson(node, other)) restored.push(withMyEdits(origin.nodes.get(node.id), node, other));
  }
  const withoutOverlap = mergeMembers(saved.rule, origin.rule, theirs.rule, "mine");
  const rule = mergeMembers(origin.rule, saved.rule, withoutOverlap, "mine");
  const pool = new Map([...saved.nodes, ...theirs.nodes]);
  const draft = pruned(withNodes({ rule, nodes: pool }, restored));
  return sameDraft(draft, theirs) ? undefined : draft;
}

/** The origin once their changes are part of it, so that those never pass for this person's. */
export function originAfter(origin: Draft, saved: Draft, theirs: Draft): Draft {
  const nodes = new Map<number, RuleNode>();
  for (const other of theirs.nodes.values()) {
    const [before, node] = [origin.nodes.get(other.id), saved.nodes.get(other.id)];
    if (!node || sameJson(before, node)) nodes.set(other.id, other);
    else if (before) nodes.set(other.id, mergeNode(node, before, other, "theirs"));
    else if (!sameJson(node, other)) nodes.set(other.id, other);
  }
  return { rule: mergeMembers(saved.rule, origin.rule, theirs.rule, "theirs"), nodes };
}

/** Puts lost edits into a draft that may have moved on since they were lost. */
export function putBack(current: Draft, theirs: Draft, restored: Draft): Draft {
  return combine(theirs, restored, current, "mine") ?? restored;
}
