import type { JsonObject } from "@engine/json";
import type { GroupNode, LeafNode, Rule, RuleNode } from "@engine/tree/model";

/** One mention of a node: the root, a group's child (from 0), or a node's guard. */
export type Place = "root" | { parent: number; slot: number | "guard" };

/** What a node is, without its id, its links and its settings. */
export type NodeShape =
  | Pick<GroupNode, "type" | "relation" | "parallel" | "each" | "notes">
  | Pick<LeafNode, "type" | "kind" | "leaf" | "fields">;

export type NodeSettings = Partial<
  Pick<GroupNode, "name" | "inverse" | "window" | "onError" | "off" | "notes"> &
    Pick<GroupNode, "relation" | "parallel" | "each"> &
    Pick<LeafNode, "kind" | "leaf">
>;

export type RuleSettings = Partial<Pick<Rule, "name" | "scenes" | "type" | "window" | "debug">>;

/** Every change that an editor can make. In a `set`, undefined clears a setting. */
export type Edit =
  | { type: "set-rule"; set: RuleSettings }
  | { type: "set-node"; id: number; set: NodeSettings }
  /** Without `exactNumbers`, a number that stays keeps the digits that it was written with. */
  | { type: "set-fields"; id: number; fields: JsonObject; exactNumbers?: string[] }
  /** Mentions node `id` at a place. `nodes` are those of its branch that the draft may lack. */
  | { type: "insert"; at: Place; id: number; nodes: RuleNode[] }
  | { type: "remove"; at: Place }
  /** `to` counts places as they are before the move. */
  | { type: "move"; from: Place; to: Place }
  | { type: "convert"; id: number; shape: NodeShape }
  /** Puts another branch in the place of one mention, as when a node is wrapped in a group. */
  | { type: "replace"; at: Place; id: number; nodes: RuleNode[] }
  /** Gives nodes new ids wherever this rule mentions them, which makes them its own. */
  | { type: "renumber"; ids: [from: number, to: number][] }
  | { type: "batch"; edits: Edit[] };

/** An edit that cannot be made. Its message is for the person who tried. */
export class EditRefused extends Error {
  override readonly name = "EditRefused";
}
