import {
  laidOver,
  type CatalogField,
  type CatalogLeaf,
  type KeyPart,
} from "@/lib/domain/rules/clients/catalog";
import { readCatalog } from "@/lib/rules/clients/catalog";
import { onlineClients } from "@/lib/rules/clients/registry";
import type { JsonObject } from "@engine/json";

/** Ice leaves an empty list out. */
export const unlessEmpty = <T>(items: T[] | undefined): T[] | undefined =>
  items?.length ? items : undefined;

/** The classes of the clients in no lane, with one lane's laid over them. */
export async function classesOf(app: number, lane?: string): Promise<CatalogLeaf[]> {
  const { trunk, lanes } = await readCatalog(app);
  return laidOver(trunk, lanes.find(({ name }) => name === lane)?.leaves ?? []);
}

export async function laneNames(app: number): Promise<string[] | null> {
  return unlessEmpty((await readCatalog(app)).lanes.map(({ name }) => name)) ?? null;
}

/** A catalog entry as Ice shows it, with a node's values filled in. */
export function nodeInfo(leaf: CatalogLeaf, values: JsonObject = {}): object {
  const { type, clazz, name, desc, order, fields, roamKeys } = leaf;
  function filled({ floe, hidden, ...field }: CatalogField): object {
    if (!Object.hasOwn(values, field.field)) return { ...field, value: null };
    return { ...field, value: values[field.field], valueNull: values[field.field] === null };
  }
  const keys = roamKeys.map((key) => ({ ...key, keyParts: partsOf(key.keyParts) }));
  return {
    ...{ type, clazz, name, desc, order },
    iceFields: unlessEmpty(fields.filter(({ hidden }) => !hidden).map(filled)),
    hideFields: unlessEmpty(fields.filter(({ hidden }) => hidden).map(filled)),
    roamKeys: unlessEmpty(keys),
  };
}

function partsOf(parts: KeyPart[] | undefined): KeyPart[] | undefined {
  return unlessEmpty(parts?.map((part) => ({ ...part, parts: partsOf(part.parts) })));
}

/** An unknown lane falls back to none, and an unknown address to its lane. */
export async function nodeMeta(
  app: number,
  { lane, address }: { lane?: string; address?: string },
): Promise<object> {
  const [clients, lanes] = [await onlineClients(app), await laneNames(app)];
  const inLane = (name: string | undefined): { address: string }[] =>
    clients.filter((client) => client.lane === name).map((client) => ({ address: client.address }));
  const busyLanes = (lanes ?? []).filter((name) => inLane(name).length > 0);
  const laneClients = Object.fromEntries(busyLanes.map((name) => [name, inLane(name)]));

  const lacksLane = lane !== undefined && !lanes?.includes(lane);
  const lacksAddress = address !== undefined && !inLane(lane).some((it) => it.address === address);
  const fallback = {
    fallbackReason: lacksLane ? "lane_not_found" : "address_not_found",
    actualLane: lacksLane ? "" : (lane ?? ""),
    actualAddress: "",
  };
  const leafClassMap: Record<number, object[]> = {};
  for (const leaf of await classesOf(app, lane))
    (leafClassMap[leaf.type] ??= []).push(nodeInfo(leaf));
  return {
    clientRegistry: {
      mainClients: unlessEmpty(inLane(undefined)),
      ...(busyLanes.length > 0 && { laneClients }),
    },
    lanes,
    leafClassMap,
    ...((lacksLane || lacksAddress) && fallback),
  };
}
