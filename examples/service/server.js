import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { defineLeaf, RuleError } from "floe-engine";
import { connect } from "floe-engine/client";
import { z } from "zod";

const { FLOE_STORE = "data/ice-data", FLOE_APP = "1", PORT = "3000" } = process.env;

// Stands in for your database.
const stock = new Map([["mug", 12]]);

// Once the service is running, the editor offers this leaf beside the built-in ones.
const inStock = defineLeaf({
  name: "shop.InStock",
  kind: "flow",
  label: "Item is in stock",
  fields: z.object({ atLeast: z.int().default(1).meta({ title: "Units on the shelf" }) }),
  run: async (roam, fields) => (stock.get(roam.getDeep("order.sku")) ?? 0) >= fields.atLeast,
});

const rules = await connect({ app: Number(FLOE_APP), store: FLOE_STORE, leaves: [inStock] });

async function checkout(request) {
  const facts = await json(request).catch(() => null);
  if (facts?.constructor !== Object) return [400, { error: "Send the facts as a JSON object." }];
  try {
    return [200, { version: rules.version, runs: await rules.run({ scene: "checkout", facts }) }];
  } catch (error) {
    if (error instanceof RuleError) return [500, { error: error.message, runs: error.runs }];
    throw error;
  }
}

const server = createServer(async (request, response) => {
  const known = request.method === "POST" && request.url === "/checkout";
  const [status, body] = known ? await checkout(request) : [404, { error: "Use POST /checkout." }];
  response.writeHead(status, { "content-type": "application/json" }).end(JSON.stringify(body));
});

server.listen(Number(PORT), "127.0.0.1", () => {
  console.log(`Version ${rules.version} on http://127.0.0.1:${server.address().port}`);
});

for (const signal of ["SIGINT", "SIGTERM"]) {
  process.once(signal, () => server.close(() => rules.close()));
}
