import type { ZodType } from "zod";
import type { FactValue, Roam } from "../roam/roam";
import { LEAF_KINDS, type LeafKind, type State } from "../tree/model";

type Outcome<Kind extends LeafKind> = Kind extends "none" ? unknown : boolean | Promise<boolean>;

/** A dotted path, or the name of the field that holds one. */
export type FactKey = string | { field: string };

/** An application's own leaf. */
export interface Leaf<Fields = FactValue, Prepared = FactValue, Kind extends LeafKind = LeafKind> {
  /** The class name that rules store, such as `shop.Score`. */
  name: string;
  /** A flow leaf tests, a result leaf acts and answers, and a none leaf only acts. */
  kind: Kind;
  /** What the editor's palette shows. */
  label?: string;
  description?: string;
  /** Its place in the palette: low first, 100 by default. */
  order?: number;
  /** Other class names that mean this leaf, such as its name before a rename. */
  aliases?: readonly string[];
  /** Checks and types the node's fields, and draws the editor's form. */
  fields?: ZodType<Fields>;
  /** The facts that it reads and sets. Without them, the client scans the code of `run`. */
  reads?: readonly FactKey[];
  writes?: readonly FactKey[];
  /** Runs once for each node at load; `run` gets what it returns. A throw is a load problem. */
  setup?(fields: Fields): Prepared;
  /** May be async. Every run shares the fields, so they are frozen. */
  run(roam: Roam, fields: Fields, prepared: Prepared): Outcome<Kind>;
  /** Turns a failure into an answer. Return nothing to leave it to the engine's handler. */
  onError?(error: unknown, roam: Roam, fields: Fields): State | undefined | void;
}

/**
 * Describes a leaf that runs your own code.
 *
 * @example
 * const score = defineLeaf({
 *   name: "shop.Score",
 *   kind: "flow",
 *   fields: z.object({ key: z.string(), min: z.number() }),
 *   run: (roam, fields) => roam.getDeep(fields.key) >= fields.min,
 * });
 */
export function defineLeaf<
  Fields = Record<string, FactValue>,
  Prepared = undefined,
  Kind extends LeafKind = LeafKind,
>(leaf: Leaf<Fields, Prepared, Kind>): Leaf<Fields, Prepared, Kind> {
  if (typeof leaf.name !== "string" || leaf.name === "") {
    throw new TypeError('A leaf needs a name, such as "shop.Score".');
  }
  if (!LEAF_KINDS.includes(leaf.kind)) {
    throw new TypeError(`The kind of leaf ${leaf.name} must be "flow", "result" or "none".`);
  }
  if (typeof leaf.run !== "function") {
    throw new TypeError(`Leaf ${leaf.name} needs a run function.`);
  }
  return leaf;
}
