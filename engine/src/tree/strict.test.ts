import { expect, test } from "vitest";
import { writeExport } from "../ice/exports";
import { engineOf, rule, set } from "../testing/rules";

const nodes = [set(1, { n: 1 })];
const rules = [
  rule(1, 1, { scenes: ["checkout", "refund"], type: "shipping", folder: "Europe" }),
  rule(12, 1, { name: "Sale", scenes: ["sale"], enabled: false }),
];
const strict = engineOf(nodes, { rules, strict: true });

test.each([
  [
    { scene: "chekout" },
    "unknown_scene",
    'No rule has the scene "chekout". Did you mean "checkout"?',
  ],
  [{ scene: "REFUND" }, "unknown_scene", 'Did you mean "refund"?'],
  [{ id: 13 }, "unknown_rule", 'There is no rule 13. Did you mean rule 12, "Sale"?'],
  [{ nid: 9 }, "unknown_node", "There is no node 9."],
  [{ type: "shiping" }, "unknown_type", 'Did you mean "shipping"?'],
  [{ scenes: "checkout" }, "missing_trigger", 'Did you mean "scene"?'],
  [{ scene: undefined, facts: {} }, "missing_trigger", "Say what to run"],
  [{ id: NaN }, "missing_trigger", "Say what to run"],
])("a strict engine refuses %o", async (request, code, says) => {
  const error = expect.objectContaining({ code, message: expect.stringContaining(says) });
  expect(() => strict.runSync(request)).toThrow(error);
  await expect(strict.run(request)).rejects.toThrow(error);
  expect(engineOf(nodes, { rules }).runSync(request)).toEqual([]);
});

test("a rule that is switched off, or in another folder, is no mistake", () => {
  for (const request of [{ id: 12 }, { scene: "sale" }, { type: "shipping", folder: "Asia" }])
    expect(strict.runSync(request)).toEqual([]);
  expect(strict.runSync({ scene: "checkout" })).toHaveLength(1);
});

test.each([
  [{ default: writeExport({ rules, nodes }) }, 'an object with "default"'],
  ['{"error": {"code": "unauthorised"}}', 'an object with "error"'],
  [Buffer.from("{}"), "a Buffer"],
  [Promise.resolve(), "a Promise"],
  [[{ bases: [] }, {}], "an object with nothing"],
])("load reports what is no export, and keeps its rules: %#", (value, says) => {
  const engine = engineOf(nodes);
  expect(engine.load(value)).toMatchObject([
    { code: "not_an_export", severity: "error", message: expect.stringContaining(says) },
  ]);
  expect(engine.once().facts).toEqual({ n: 1 });
});

test("a run names the version that its export was made from", () => {
  const engine = engineOf(nodes);
  const exported = writeExport({ rules, nodes });
  engine.load({ ...exported, floe: { format: 1, version: 7 } });
  expect([engine.once().version, engine.once({}, { explain: true }).version]).toEqual([7, 7]);
  engine.load(exported);
  expect(engine.once()).not.toHaveProperty("version");
});
