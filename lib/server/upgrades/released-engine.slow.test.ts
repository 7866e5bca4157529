import { createToken } from "@/lib/access/accounts/tokens";
import { settings } from "@/lib/platform/settings";
import { featuresNeededBy } from "@/lib/rules/clients/needs";
import { onlineClients } from "@/lib/rules/clients/registry";
import { clientRig, soon } from "@/lib/rules/clients/testing/clients";
import { importRules, parseExport } from "@/lib/rules/transfer/import-rules";
import { admin, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import {
  computed,
  exportOf,
  forEach,
  group,
  leaf,
  listOf,
  lookup,
  rule,
  set,
} from "@/lib/testing/rules";
import { FEATURES } from "@engine/client/features";
import { createEngine } from "@engine/engine";
import { tableOf } from "@engine/table/testing/run-table";
import { createRequire } from "node:module";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { buildReleasedEngine } from "./testing/released-engine";

freshInstallation();
const rig = clientRig();

let released;
beforeAll(() => {
  const dist = join(buildReleasedEngine("af877b0"), "dist");
  const load = createRequire(import.meta.url);
  released = { ...load(join(dist, "index.mjs")), ...load(join(dist, "client.mjs")) };
});

const SHARED = [
  lookup(90, "vat", { type: "number", value: "19%" }),
  lookup(91, "skus", listOf(["sku"], [["A"]])),
];
const request = { id: 1, facts: { total: 120, tier: "GOLD", items: [{ price: 1 }], notes: [] } };
const table = (...parts) => leaf(2, "floe.Table", tableOf(...parts));
const setting = (row) => leaf(2, "floe.Set", { assignments: [row] });
const sundays = { window: { repeat: { zone: "Europe/Berlin", weekdays: [7] } } };

/** Each is node 2 of a rule. Node 3 is there for those that hold others. */
const NEW_FORMS = {
  "a formula in a condition": leaf(
    2,
    "floe.Condition",
    { formula: "total > 2^3" },
    { kind: "flow" },
  ),
  "a formula in a time zone": leaf(
    2,
    "floe.Condition",
    { formula: "TODAY() > 1", timeZone: "Asia/Tokyo" },
    { kind: "flow" },
  ),
  "a formula in a Set": computed(2, "tax", "total * 10%"),
  "a Set that increases": setting({ key: "total", formula: "5", action: "increase" }),
  "a Set that adds to a list": setting({ key: "notes", formula: '"a"', action: "append" }),
  "For each": forEach(2, "items", [3]),
  "a scorecard": table(["total", "score"], [["> 1", "5"]], { hitPolicy: "scorecard" }),
  "a table that ignores case": table(
    [{ expression: "tier", ignoreCase: true }, "rate"],
    [["gold", "5"]],
    { numbers: "extended" },
  ),
  "a table of formulas": table(["total", "rate"], [["> 1", "=2^3"]], {
    numbers: "extended",
    formulas: true,
  }),
  "FEEL in a condition": leaf(2, "floe.Condition", { feel: "total = 120" }, { kind: "flow" }),
  "a GoRules request": leaf(2, "floe.Set", { step: { role: "request" } }),
  "a GoRules condition": leaf(
    2,
    "floe.Condition",
    { zen: "total > 1", step: {} },
    { kind: "flow" },
  ),
  "GoRules' expressions": leaf(2, "floe.Set", { assignments: [{ key: "a", zen: "1" }], step: {} }),
  "a GoRules table": table(["total", "rate"], [["> 1", "2"]], {
    numbers: "extended",
    language: "zen",
    step: {},
  }),
  "a GoRules sub-decision": leaf(2, "floe.Call", { model: 80, step: {} }),
  "FEEL in a Set": setting({ key: "sum", feel: "sum(items.price)" }),
  "a table in FEEL": table(["total", "rate"], [["> 1", "total / 2"]], {
    numbers: "extended",
    language: "feel",
  }),
  tiers: leaf(2, "floe.Tiers", {
    amount: "total",
    method: "volume",
    rates: "each",
    bands: [{ from: 0, rate: 1 }],
    key: "fee",
  }),
  "a constant": computed(2, "tax", "total * $app.vat"),
  "a look-up list": computed(2, "known", 'COUNTIF($app.skus.sku, "a")'),
  "a leaf whose window recurs": set(2, { open: true }, sundays),
  "a group whose window recurs": group(2, "and", [3], sundays),
  "a rule set with a described class": leaf(2, "floe.RuleSet", {
    files: [{ name: "vans.drl", text: "rule r when Vehicle() then end" }],
    classes: { Van: { extends: ["Vehicle"] } },
  }),
  "a rule set with a method as a formula": leaf(2, "floe.RuleSet", {
    drl: "rule r when eval(Zones.isOpen()) then end",
    methods: { isOpen: { formula: "TRUE" } },
  }),
  "a rule set with a query": leaf(2, "floe.RuleSet", { drl: "query all Order() end" }),
};

function exported(node) {
  const nodes = [group(1, "and", [2]), node, set(3, { inner: true }), set(80, { called: true })];
  return exportOf(
    [rule(1, 1), rule(80, 80), ...SHARED.map((it) => it.rule)],
    [...nodes, ...SHARED.map((it) => it.node)],
  );
}
const PLAIN = exported(set(2, { old: true }));
const publish = (app, file, ...confirm) =>
  importRules(admin, app, parseExport(file), { publish: true, confirm });

test("the forms that are tried here have every feature that heartbeats name", () => {
  expect(featuresNeededBy(Object.values(NEW_FORMS))).toEqual(FEATURES);
});

test.each([
  [
    "a formula beside an expression",
    leaf(2, "floe.Condition", { formula: "TRUE", expression: "false" }),
  ],
  ["described classes beside drl", leaf(2, "floe.RuleSet", { drl: "", classes: { Van: {} } })],
  ["files beside drl", leaf(2, "floe.RuleSet", { drl: "", files: [{ name: "a", text: "" }] })],
  ["FEEL beside an expression", setting({ key: "a", feel: "1", expression: "2" })],
  ["FEEL beside a value", setting({ key: "a", feel: "1", value: 2 })],
  [
    "FEEL in a table of the old form",
    table(["total", "rate"], [["", "total"]], { language: "feel" }),
  ],
  ["a formula beside a value", setting({ key: "a", formula: "1", value: 2 })],
  ["an increase by a value", setting({ key: "total", value: 5, action: "increase" })],
  ["an increase by an expression", setting({ key: "total", expression: "5", action: "increase" })],
  [
    "formulas in a table of the old form",
    table(["total", "rate"], [["", "=2^3"]], { numbers: "decimal", formulas: true }),
  ],
  [
    "ignoring case in a table of the old form",
    table([{ expression: "tier", ignoreCase: true }, "rate"], [["gold", "5"]]),
  ],
])("%s, which the released engine would misread, cannot be published", async (_, node) => {
  await expect(publish(await newApp(), exported(node))).rejects.toMatchObject({
    code: "invalid_rule",
  });
});

describe.each(Object.entries(NEW_FORMS))("%s", (_, node) => {
  test("runs here, and is an error to the released engine, at load and when it is reached", () => {
    const [now, then] = [createEngine(), released.createEngine()];
    expect(now.load(exported(node))).toEqual([]);
    expect(now.runSync(request)).toHaveLength(1);
    expect(then.load(exported(node))).toContainEqual(
      expect.objectContaining({ severity: "error", rule: 1, node: 2 }),
    );
    expect(() => then.runSync(request)).toThrow(released.RuleError);
  });

  test("is published only after a question, and released clients keep the rule that they had", async () => {
    const app = await newApp(PLAIN);
    const { secret: token } = await createToken(admin, { name: "App", role: "runner" });
    const server = await rig.serve();
    const common = { app, onProblem() {} };
    const old = [
      await released.connect({ ...common, store: settings().store, pollMs: 10 }),
      await released.connect({
        ...common,
        url: server.url,
        token,
        cacheDir: join(settings().data, "old"),
      }),
    ];
    try {
      const current = await rig.connect({ app });
      const refusal = await publish(app, exported(node)).catch((error) => error);
      const [{ code, details }] = refusal.details.objections;
      expect(details.clients.toSorted()).toEqual(old.map(({ address }) => address).sort());

      await publish(app, exported(node), code);
      await soon(async () => {
        const refused = (await onlineClients(app)).filter(
          (it) => it.heartbeat.floe.refusedVersion === 2,
        );
        expect([refused.length, current.version]).toEqual([2, 2]);
      });
      for (const client of old) expect(client.runSync(request)[0].facts.old).toBe(true);
    } finally {
      await Promise.all(old.map((client) => client.close()));
    }
  });
});

test("constants and lists that no rule uses pass a released client by", async () => {
  const app = await newApp(exportOf([rule(1, 1)], [set(1, { first: true })]));
  const client = await released.connect({ app, store: settings().store, pollMs: 10 });
  try {
    await publish(app, PLAIN);
    await soon(() => expect(client.version).toBe(2));
    expect([client.problems, client.runSync({ id: 90 })]).toEqual([[], []]);
    expect(client.runSync(request)[0].facts.old).toBe(true);
  } finally {
    await client.close();
  }
});
