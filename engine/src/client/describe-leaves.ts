import { toJSONSchema, type ZodType } from "zod";
import { isObject, type Json } from "../json";
import { BUILT_IN_LEAVES } from "../leaves/built-in";
import type { Leaf } from "../leaves/define-leaf";
import type { LeafKind } from "../tree/model";
import { roamKeysOf, type RoamKey } from "./roam-keys";

/** An entry of Ice's leaf catalog. */
export interface LeafDescription {
  type: number;
  clazz: string;
  name?: string;
  desc?: string;
  order: number;
  iceFields?: FieldDescription[];
  roamKeys?: RoamKey[];
  floe?: { aliases: readonly string[] };
}

export interface FieldDescription {
  field: string;
  name?: string;
  desc?: string;
  type: string;
  floe: { required: boolean; default?: Json; choices?: Json[]; items?: string };
}

const DEFAULT_ORDER = 100;
const LEAF_TYPES: Record<LeafKind, number> = { flow: 5, result: 6, none: 7 };
const FIELD_TYPES = new Map([
  ["string", "string"],
  ["integer", "long"],
  ["number", "double"],
  ["boolean", "boolean"],
  ["array", "list"],
  ["object", "map"],
]);

/** The built-in classes are listed too, so that a server can tell which clients can run them. */
export function describeLeaves(leaves: readonly Leaf[]): LeafDescription[] {
  const builtIn = BUILT_IN_LEAVES.map((leaf) => describe({ ...leaf, kind: leaf.kinds[0] }));
  const own = leaves.map((leaf) => {
    const described = describe(leaf);
    const roamKeys = roamKeysOf(leaf, described.iceFields?.map(({ field }) => field) ?? []);
    const { aliases } = leaf;
    return { ...described, ...(roamKeys.length > 0 && { roamKeys }), floe: aliases && { aliases } };
  });
  return [...own, ...builtIn];
}

function describe(
  leaf: Pick<Leaf, "name" | "kind" | "label" | "description" | "order" | "fields">,
): LeafDescription {
  const iceFields = leaf.fields ? describeFields(leaf.fields) : [];
  return {
    type: LEAF_TYPES[leaf.kind],
    clazz: leaf.name,
    name: leaf.label,
    desc: leaf.description,
    order: leaf.order ?? DEFAULT_ORDER,
    ...(iceFields.length > 0 && { iceFields }),
  };
}

function describeFields(fields: ZodType): FieldDescription[] {
  const { properties = {}, required = [] } = jsonSchemaOf(fields);
  return Object.entries(properties).map(([field, schema]) => {
    const outer = isObject(schema) ? schema : {};
    const { title, description, type, items, enum: choices } = { ...withoutNull(outer), ...outer };
    const [mainType] = [type].flat().filter((each) => each !== "null");
    return {
      field,
      name: typeof title === "string" ? title : undefined,
      desc: typeof description === "string" ? description : undefined,
      type: FIELD_TYPES.get(String(mainType)) ?? "object",
      floe: {
        required: required.includes(field),
        default: (outer.default ?? undefined) as Json | undefined,
        choices: choices as Json[] | undefined,
        items: isObject(items) ? (FIELD_TYPES.get(String(items.type)) ?? "object") : undefined,
      },
    };
  });
}

/** A schema that cannot be described still checks the fields; the editor then offers JSON. */
function jsonSchemaOf(fields: ZodType): { properties?: object; required?: string[] } {
  try {
    return toJSONSchema(fields, { io: "input", unrepresentable: "any" });
  } catch {
    return {};
  }
}

/** The other half of a nullable field. */
function withoutNull({ anyOf }: Record<string, unknown>): Record<string, unknown> {
  const choices = Array.isArray(anyOf) ? anyOf.filter(isObject) : [];
  const [only, ...more] = choices.filter((choice) => choice.type !== "null");
  return only && more.length === 0 ? only : {};
}
