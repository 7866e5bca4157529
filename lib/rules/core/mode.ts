import { Refusal } from "@/lib/platform/refusal";
import { defineSettings } from "@/lib/platform/settings";
import type { BookView } from "@/lib/platform/store/published-app";
import type { RuleTree } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { z } from "zod";

const mode = z.enum(["open", "controlled"], "use open or controlled").optional();

export const modeSettings = defineSettings("mode", z.object({ FLOE_MODE: mode, ICE_MODE: mode }));

// A server in controlled mode makes no ids of its own, so that those of the server that promotes
// rules to it can never clash with them.

export function isControlled(): boolean {
  const { FLOE_MODE, ICE_MODE } = modeSettings();
  return (FLOE_MODE ?? ICE_MODE) === "controlled";
}

export function refuseIfControlled(what: "rules" | "nodes"): void {
  if (!isControlled()) return;
  const message = `This server is in controlled mode, so new ${what} arrive only by import, under their own ids. Make them on the server that promotes to it.`;
  throw new Refusal(403, "controlled_mode", message);
}

/** Lets a draft edit, link, move and remove nodes, but not add one. */
export function refuseNewNodes(published: BookView, before: RuleTree, after: RuleTree): void {
  if (!isControlled()) return;
  const known = byId(before.nodes);
  const isNew = after.nodes.some(({ id }) => !known.has(id) && !published.findNode(id));
  if (isNew) refuseIfControlled("nodes");
}
