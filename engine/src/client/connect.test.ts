import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync } from "node:fs";
import { renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { z } from "zod";
import { writeDelta } from "../ice/deltas";
import { writeNode, writeRule } from "../ice/records";
import { defineLeaf } from "../index";
import { call, change, condition, failureOf, group, leaf, rule, set } from "../testing/rules";
import { connect } from "./index";

/** A store written as Ice's server writes it, holding rules 1 and 2 of scene "s" at version 1. */
function newStore() {
  const home = mkdtempSync(join(tmpdir(), "floe-client-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const store = join(home, "ice-data");
  let version = 0;
  const write = (file, content) => {
    mkdirSync(dirname(join(store, "1", file)), { recursive: true });
    writeFileSync(join(store, "1", file), JSON.stringify(content));
  };
  const publish = (parts, { delta = true } = {}) => {
    const step = change(parts);
    for (const each of step.rules) write(`bases/${each.id}.json`, writeRule(each));
    for (const each of step.nodes) write(`confs/${each.id}.json`, writeNode(each));
    for (const id of step.removedRules) rmSync(join(store, `1/bases/${id}.json`));
    version += 1;
    if (delta) write(`versions/${version}_upd.json`, { version, ...writeDelta(step) });
    write("version.txt", version);
  };
  const open = async (options) => {
    const client = await connect({ app: 1, store, onProblem: () => {}, ...options });
    onTestFinished(() => client.close());
    return client;
  };
  const read = (file) => JSON.parse(readFileSync(join(store, "clients/1", file), "utf8"));
  const rules = [1, 2].map((id) => rule(id, id, { scenes: ["s"] }));
  publish({ rules, nodes: [set(1, { n: 1 }), set(2, { n: 2 })] });
  return { store, write, publish, open, read };
}

async function answers(client) {
  await client.refresh();
  return [client.version, ...client.runSync({ scene: "s" }).map(({ facts }) => facts.n)];
}

test("a client follows each version by itself", async () => {
  const { publish, open } = newStore();
  const client = await open({ pollMs: 5 });
  publish({ nodes: [set(1, { n: 10 })] });
  publish({ removedRules: [2] });
  await vi.waitFor(() => expect(client.version).toBe(3), { timeout: 20_000 });
  expect(await client.run({ scene: "s" })).toEqual([
    { id: 1, state: "TRUE", version: 3, facts: { n: 10 } },
  ]);
});

test("a gap in the deltas brings a whole read, which also drops removed rules", async () => {
  const { publish, open, write } = newStore();
  const client = await open();
  publish({ removedRules: [2] }, { delta: false });
  publish({ nodes: [set(1, { n: 10 })] });
  write("bases/1.json", "half a file");
  expect(await answers(client)).toEqual([1, 1, 2]);
  expect(client.problems[0].message).toContain("bases/1.json cannot be read");
  write("bases/1.json", writeRule(rule(1, 1, { scenes: ["s"] })));
  expect(await answers(client)).toEqual([3, 10]);
  expect(client.problems).toEqual([]);
});

test.each([
  ["syntax", condition(1, "a >")],
  ["unknown_leaf", leaf(1, "shop.New")],
  ["cycle", group(1, "and", [1])],
  ["missing_node", group(1, "and", [9])],
  ["missing_rule", call(1, 9)],
])("a version with a new %s is refused, and later ones keep that rule", async (code, broken) => {
  const { publish, open, read } = newStore();
  const onProblem = vi.fn();
  const client = await open({ onProblem });
  const heartbeat = () => read(`b_${client.address}.json`);

  publish({ nodes: [broken, set(2, { n: 20 })] });
  expect(await answers(client)).toEqual([1, 1, 2]);
  const errors = [{ code, rule: 1, node: 1 }];
  expect(heartbeat()).toMatchObject({ loadedVersion: 1, floe: { refusedVersion: 2, errors } });

  publish({ nodes: [set(2, { n: 30 })] });
  expect(await answers(client)).toEqual([3, 1, 30]);
  expect(heartbeat()).toMatchObject({ loadedVersion: 3, floe: { heldRules: [1], errors } });

  publish({ nodes: [set(1, { n: 40 })] });
  expect(await answers(client)).toEqual([4, 40, 30]);
  expect(heartbeat().floe).toMatchObject({ heldRules: [], errors: [] });
  expect(onProblem).toHaveBeenCalledOnce();
});

test("a rule that is broken at the start fails alone, and holds nothing up", async () => {
  const { publish, open } = newStore();
  publish({ rules: [rule(3, 3)], nodes: [leaf(3, "other.Service")] });
  const client = await open();
  publish({ nodes: [set(2, { n: 20 }), leaf(4, "not.Linked")] });
  expect(await answers(client)).toEqual([3, 1, 20]);
  expect((await failureOf(() => client.run({ id: 3 }))).code).toBe("unknown_leaf");
});

test("deleting a rule stops it even if another still calls it", async () => {
  const { publish, open } = newStore();
  publish({ rules: [rule(3, 3)], nodes: [call(3, 2)] });
  const client = await open();
  publish({ removedRules: [2] });
  expect(await answers(client)).toEqual([3, 1]);
});

test("it answers from memory while the store is gone, and picks up when it is back", async () => {
  const { store, publish, open } = newStore();
  const client = await open();
  renameSync(store, `${store}-away`);
  expect(await answers(client)).toEqual([1, 1, 2]);
  expect(client.problems.map(({ code }) => code)).toEqual(["source_failed", "heartbeat_failed"]);
  expect(existsSync(store)).toBe(false);

  mkdirSync(join(store, "1"), { recursive: true });
  expect(await answers(client)).toEqual([1, 1, 2]);

  rmSync(store, { recursive: true });
  renameSync(`${store}-away`, store);
  publish({ nodes: [set(1, { n: 10 })] });
  expect(await answers(client)).toEqual([2, 10, 2]);
  expect(client.problems).toEqual([]);
});

test("it registers in its lane with its leaves, again if swept, and cleans up", async () => {
  const { store, open, read } = newStore();
  const score = defineLeaf({
    name: "shop.Score",
    kind: "flow",
    label: "Score check",
    fields: z.object({
      key: z.string().meta({ title: "Fact", description: "Which score" }),
      min: z.int().nullable().default(5),
      mode: z.enum(["strict", "loose"]).optional(),
    }),
    writes: ["checked"],
    run: (roam, fields) => roam.getDeep(fields.key) >= roam.get("limit"),
  });
  const client = await open({ lane: "beta", leaves: [score], heartbeatMs: 20 });
  const file = `lane/beta/m_${client.address}.json`;
  expect(read(file)).toMatchObject({
    address: client.address,
    app: 1,
    lane: "beta",
    loadedVersion: 1,
  });
  expect(read("lane/beta/_latest.json").leafNodes[0]).toMatchObject({
    type: 5,
    clazz: "shop.Score",
    name: "Score check",
    iceFields: [
      { field: "key", name: "Fact", desc: "Which score", type: "string", floe: { required: true } },
      { field: "min", type: "long", floe: { required: false, default: 5 } },
      { field: "mode", type: "string", floe: { choices: ["strict", "loose"] } },
    ],
    roamKeys: [
      { direction: "read", accessMethod: "getDeep", keyParts: [{ type: "field", ref: "key" }] },
      { direction: "read", accessMethod: "get", keyParts: [{ type: "literal", value: "limit" }] },
      { direction: "write", keyParts: [{ type: "literal", value: "checked" }] },
    ],
  });

  rmSync(join(store, "clients/1", file));
  await vi.waitFor(() => read(file), { timeout: 20_000 });
  await client.close();
  expect(readdirSync(join(store, "clients/1/lane/beta"))).toEqual(["_latest.json"]);
  expect(client.runSync({ id: 1 })).toHaveLength(1);
});

test("wrong options are named", async () => {
  const { store, open } = newStore();
  await expect(open({ store: join(store, "typo") })).rejects.toThrow("There is no folder");
  await expect(open({ lane: "../.." })).rejects.toThrow('"lane"');
  await expect(open({ pollMs: 0 })).rejects.toThrow('"pollMs"');
  expect((await open({ app: 7 })).problems[0].message).toContain("there is no app 7");
});
