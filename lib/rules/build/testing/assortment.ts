import { tableOf } from "@engine/table/testing/run-table";
import {
  call,
  computed,
  condition,
  forEach,
  group,
  leaf,
  listOf,
  lookup,
  rule,
  set,
} from "@engine/testing/builders";

export const script = (id, source, more) =>
  leaf(id, "floe.Script", { language: "aviator", source, key: "out" }, more);

const rates = lookup(
  50,
  "rates",
  listOf(
    ["code", "rate:number"],
    [
      ["DE", "0.19"],
      ["FR", "0.2"],
    ],
  ),
);
const wide = Array.from({ length: 600 }, (_, at) => condition(1000 + at, `qty > ${at}`));
const nodes = [
  group(1, "all", [2, 3, 5, 6, 7, 8, 9]),
  call(2, 2),
  forEach(3, "lines", [4]),
  computed(4, "item.gross", "item.net * (1 + XLOOKUP(country, $app.rates.code, $app.rates.rate))"),
  set(5, { weekday: true }, { window: { repeat: { zone: "Asia/Tokyo", weekdays: [1] } } }),
  script(6, "shop.twice(qty) + count(string.split(sku, '-+'))"),
  group(7, "any", wide.map(({ id }) => id).toReversed()),
  computed(8, "broken", "1 / 0", { onError: "FALSE" }),
  leaf(
    9,
    "floe.Table",
    tableOf(
      ["sku", "kind"],
      [
        ["a--b", "=qty * 1.1"],
        ["-", "other"],
      ],
    ),
  ),
  computed(20, "label", 'UPPER(country) & TEXT(NOW(), " yyyy")'),
  group(30, "and", [31, 32], { parallel: true }),
  leaf(31, "old.Stock", { items: ["a--b"] }),
  leaf(32, "shop.Stock", { items: [] }),
  leaf(40, "shop.Stock", {}),
  rates.node,
  ...wide,
];
const rules = [rule(1, 1), rule(2, 20, { type: "tax" }), rule(3, 30), rule(4, 40), rates.rule];
const facts = { country: "fr", qty: 3, sku: "a--b", lines: [{ net: 10 }, { net: 0.1 }] };
const triggers = [{ id: 1 }, { type: "tax", folder: "a/b" }, { id: 3 }, { id: 4 }, { nid: 7 }];
const requests = triggers.map((trigger) => ({ ...trigger, facts }));

/** Calls, look-ups, loops, windows, a wide group and an application's own code. */
export const ASSORTMENT = { book: { rules, nodes }, requests };
