import assert from "node:assert/strict";
import { createEngine } from "floe-engine";
import { figure, printTable, timeEach, timeOnce } from "../timing.js";

const SIZES = [100, 100_000];
const CALLS = 10_000;
const FORMULAS = {
  "XLOOKUP by a text": "XLOOKUP(sku, $app.prices.sku, $app.prices.price)",
  "VLOOKUP by a text": "VLOOKUP(sku, $app.prices, 3, FALSE)",
  "the band of a number": "LOOKUP(weight, $app.prices.from, $app.prices.price)",
};

const skuOf = (row) => `SKU-${((row * 2_654_435_761) % 2 ** 32).toString(36).toUpperCase()}`;
const priceOf = (row) => ((row * 7919) % 100_000) / 100;

function records(size, formula) {
  const types = { sku: "text", from: "number", price: "number" };
  const columns = Object.entries(types).map(([key, type]) => ({ key, label: key, type }));
  const rows = Array.from({ length: size }, (_, row) => [skuOf(row), `${row}`, `${priceOf(row)}`]);
  const leaf = (id, type, confName, fields) => ({
    id,
    type,
    confName,
    confField: JSON.stringify(fields),
  });
  return {
    bases: [
      { id: 1, confId: 1 },
      { id: 2, confId: 2, status: 0, floe: { type: "$app.prices" } },
    ],
    confs: [
      leaf(1, 6, "floe.Set", { assignments: [{ key: "price", formula }] }),
      leaf(2, 7, "floe.Lookup", { columns, rows }),
    ],
  };
}

/** Rows from all over the list, asked for in small letters. */
function callsOn(size) {
  return Array.from({ length: CALLS }, (_, at) => {
    const row = (at * 104_729) % size;
    return { facts: { sku: skuOf(row).toLowerCase(), weight: row + 0.5 }, price: priceOf(row) };
  });
}

export default async function run() {
  const lines = [];
  const inputs = Array.from({ length: CALLS }, (_, at) => at);
  for (const [name, formula] of Object.entries(FORMULAS)) {
    const contenders = {};
    let firstMs;
    for (const size of SIZES) {
      const [engine, stored, calls] = [createEngine(), records(size, formula), callsOn(size)];
      const ask = (at) => engine.runSync({ id: 1, facts: calls[at].facts })[0].facts.price;
      firstMs = await timeOnce(() => [engine.load(stored), ask(0)]);
      assert.ok(
        inputs.every((at) => ask(at) === calls[at].price),
        `${name} gives a wrong answer`,
      );
      contenders[size] = ask;
    }
    const [small, large] = Object.values(await timeEach(contenders, inputs));
    lines.push([name, figure(small), figure(large), `${figure(large / small)}×`, figure(firstMs)]);
  }
  const headers = ["", "µs in 100 rows", "µs in 100,000", "ratio", "ms to load and index those"];
  printTable("lookup: a rule that reads one price from a list", headers, lines);
}
