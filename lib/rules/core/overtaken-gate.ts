import { draftView, overtakenNodes } from "./draft-view";
import type { Objection, Release } from "./gates";

/** Publishing an old draft of a node must not silently undo what was published since. */
export function overtakenDraftGate({ app, kind, closedDrafts }: Release): Objection[] {
  if (kind !== "publish") return [];
  const nodes = closedDrafts.flatMap((rule) => overtakenNodes(app, draftView(app, rule)));
  if (nodes.length === 0) return [];
  const names = nodes.map((id) => {
    const name = app.findNode(id)?.name;
    return name ? `"${name}"` : `node ${id}`;
  });
  const message = `A change to ${names.join(", ")} was published after this draft began, and publishing the draft replaces it. Check the differences, then confirm.`;
  return [{ code: "overtaken", message, waiver: "confirm", details: { nodes } }];
}
