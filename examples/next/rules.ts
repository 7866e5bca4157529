import { defineLeaf } from "floe-engine";
import { connect, type Client } from "floe-engine/client";
import { z } from "zod";

// Stands in for your database.
const stock = new Map([["mug", 12]]);

const inStock = defineLeaf({
  name: "shop.InStock",
  kind: "flow",
  label: "Item is in stock",
  fields: z.object({ atLeast: z.int().default(1).meta({ title: "Units on the shelf" }) }),
  reads: ["order.sku"],
  run: async (roam, fields) => (stock.get(roam.getDeep("order.sku")) ?? 0) >= fields.atLeast,
});

// Next.js can load a module several times in one process, which needs only one client.
const shared = globalThis as { floe?: Promise<Client> };

/** Connects at the first request, so that a build needs no server. */
export function rules(): Promise<Client> {
  const { FLOE_URL = "http://127.0.0.1:8121", FLOE_TOKEN, FLOE_APP = "1" } = process.env;
  shared.floe ??= connect({
    app: Number(FLOE_APP),
    url: FLOE_URL,
    token: FLOE_TOKEN,
    leaves: [inStock],
  }).catch((error: unknown) => {
    // The next request tries again.
    delete shared.floe;
    throw error;
  });
  return shared.floe;
}
