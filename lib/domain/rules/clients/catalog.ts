import type { Json } from "@engine/json";
import { LEAF_KINDS, type LeafKind } from "@engine/tree/model";
import { z } from "zod";

// Ice's leaf catalog, as any of its SDKs writes it: Python's has null or "" for what is absent.

const optional = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  schema.optional().catch(undefined);
const text = optional(z.string().min(1));
const json = z.custom<Json>((value) => value !== null);

/** An entry that makes no sense is left out, and the others are kept. */
function listOf<T>(item: z.ZodType<T>): z.ZodType<T[]> {
  return z
    .array(z.unknown())
    .catch(() => [])
    .transform((items) => items.flatMap((each) => item.safeParse(each).data ?? []));
}

/** Java's and Go's registrations look alike. */
export type Sdk = "floe" | "python" | "java-or-go";

export interface KeyPart {
  type: string;
  value?: string;
  ref?: string;
  fromKey?: string;
  parts?: KeyPart[];
}

/** A fact that a leaf uses. */
export interface CatalogKey {
  direction: string;
  accessMode?: string;
  accessMethod?: string;
  keyParts: KeyPart[];
}

export interface CatalogField {
  field: string;
  name?: string;
  desc?: string;
  /** `string`, `int`, `long`, `float`, `double`, `boolean`, `list`, `map` or a class's name. */
  type?: string;
  /** What Floe's own clients add. */
  floe?: { required?: boolean; default?: Json; choices?: Json[]; items?: string };
  /** Ice lists it under `hideFields`. */
  hidden?: true;
}

export interface CatalogLeaf {
  /** 5 tests, 6 acts and answers, 7 only acts. */
  type: number;
  clazz: string;
  name?: string;
  desc?: string;
  order: number;
  fields: CatalogField[];
  roamKeys: CatalogKey[];
  aliases: string[];
  /** Set when the description is a lane's. */
  lane?: string;
}

/** The application's own leaves: those of the clients in no lane, and those of each lane. */
export interface Catalog {
  trunk: CatalogLeaf[];
  lanes: { name: string; leaves: CatalogLeaf[] }[];
}

const keyPart: z.ZodType<KeyPart> = z.object({
  type: z.string(),
  value: text,
  ref: text,
  fromKey: text,
  parts: z.lazy(() => listOf(keyPart)).optional(),
});

const fields = listOf(
  z.object({
    field: z.string().min(1),
    name: text,
    desc: text,
    type: text,
    floe: optional(
      z.object({
        required: optional(z.boolean()),
        default: optional(json),
        choices: optional(listOf(json)),
        items: text,
      }),
    ),
  }),
).optional();

const roamKey = z.object({
  direction: z.string(),
  accessMode: text,
  accessMethod: text,
  keyParts: listOf(keyPart),
});

const leaves = listOf(
  z
    .object({
      type: z.number(),
      clazz: z.string().min(1),
      name: text,
      desc: text,
      order: optional(z.number()),
      iceFields: fields,
      hideFields: fields,
      roamKeys: listOf(roamKey).optional(),
      floe: optional(z.object({ aliases: listOf(z.string()) })),
    })
    .transform(({ iceFields = [], hideFields = [], roamKeys = [], floe, order = 100, ...leaf }) => {
      const aliases = floe?.aliases ?? [];
      const hidden = hideFields.map((field) => ({ ...field, hidden: true as const }));
      return { ...leaf, order, fields: [...iceFields, ...hidden], roamKeys, aliases };
    }),
);

/** Reads a registration's `leafNodes`. */
export function readCatalogLeaves(leafNodes: unknown): CatalogLeaf[] {
  return leaves.safeParse(leafNodes ?? []).data ?? [];
}

/** Lays lists over one another, so that a later one's description of a class wins. */
export function laidOver(...layers: (readonly CatalogLeaf[])[]): CatalogLeaf[] {
  const byClass = new Map(layers.flat().map((leaf) => [leaf.clazz, leaf]));
  return [...byClass.values()].sort((a, b) => a.order - b.order || a.clazz.localeCompare(b.clazz));
}

/** The chosen lane over the trunk, over the classes that only other lanes have. */
export function leavesInLane({ trunk, lanes }: Catalog, lane?: string): CatalogLeaf[] {
  const chosen = lanes.find(({ name }) => name === lane)?.leaves ?? [];
  return laidOver(...lanes.map((each) => each.leaves), trunk, chosen);
}

export function kindOfLeaf({ type }: CatalogLeaf): LeafKind | undefined {
  return LEAF_KINDS[type - 5];
}

export function findLeaf(among: readonly CatalogLeaf[], name: string): CatalogLeaf | undefined {
  return among.find(({ clazz, aliases }) => clazz === name || aliases.includes(name));
}
