import { expect, test } from "vitest";
import { defineLeaf, Roam } from "../index";
import { casesIn, engineOf, leaf } from "../testing/rules";

const cases = casesIn("ice-roam.jsonl");

function play(roam, { name, ops }) {
  for (const { op, key, value, ...rest } of structuredClone(ops)) {
    const result = roam[op](key, value);
    if ("expected" in rest) expect(result, `${name}: ${op} ${key}`).toEqual(rest.expected);
  }
}

test("a roam reads and writes as Ice's does", () => {
  expect(cases).toHaveLength(64);
  for (const each of cases) {
    const before = JSON.stringify(each.initial);
    const roam = new Roam(each.initial);
    play(roam, each);
    expect(roam.toJSON(), each.name).toEqual(each.final);
    expect(JSON.stringify(each.initial), each.name).toBe(before);
  }
});

test.each([false, true])("so does a leaf's roam, with explain %s", async (explain) => {
  for (const each of cases) {
    const player = defineLeaf({ name: "t.Play", kind: "none", run: (roam) => play(roam, each) });
    const engine = engineOf([leaf(1, "t.Play")], { leaves: [player] });
    const request = { id: 1, facts: each.initial, explain };
    expect(engine.runSync(request)[0].facts, each.name).toEqual(each.final);
    expect((await engine.run(request))[0].facts, each.name).toEqual(each.final);
  }
});

test("changing what a roam hands out changes the roam and never its source", () => {
  const make = () => ({
    order: { lines: [{ qty: 1 }], at: new Date(5), tags: new Set(["a"]) },
    rates: new Map([["eu", { vat: 20 }]]),
    user: { name: "A" },
  });
  const source = make();
  const roam = new Roam(source);
  const line = roam.getDeep("order.lines.0");
  roam.putDeep("order.note", "x");
  roam.get("order").lines.push({ qty: 3 });
  line.qty = 2;
  roam.getDeep("order.at").setTime(6);
  roam.resolve("@order.tags").add("b");
  roam.getDeep("rates.eu").vat = 21;
  roam.put("user", null).name = "B";
  roam.toJSON().order.note = "y";

  expect(source).toEqual(make());
  expect(roam.toJSON()).toEqual({
    order: {
      lines: [{ qty: 2 }, { qty: 3 }],
      at: new Date(6),
      tags: new Set(["a", "b"]),
      note: "x",
    },
    rates: new Map([["eu", { vat: 21 }]]),
  });
});

test("an instance of a class is handed out as it is, and copied before a write", () => {
  class Service {
    #secret = 7;
    settings = { retries: 1 };
    answer() {
      return this.#secret;
    }
  }
  const service = new Service();
  const roam = new Roam({ app: { service } });
  expect(roam.get("app").service.answer()).toBe(7);
  roam.getDeep("app.service.settings").retries = 2;
  roam.putDeep("app.service.settings.wait", 3);
  expect(service.settings).toEqual({ retries: 1 });
  expect(roam.getDeep("app.service.settings")).toEqual({ retries: 2, wait: 3 });
});

test("facts may be very deep or refer to themselves", () => {
  let deep = {};
  for (let depth = 0; depth < 20_000; depth++) deep = { deep };
  const loop = {};
  loop.self = loop;
  const roam = new Roam({ deep, loop });
  expect(roam.get("deep") === deep).toBe(false);
  expect(roam.get("loop").self).toBe(roam.get("loop"));
});

test("__proto__ is a key like any other", () => {
  const roam = new Roam(JSON.parse('{"__proto__": {"a": 1}, "b": {"__proto__": {"c": 2}}}'));
  roam.putDeep("__proto__.polluted", true);
  roam.putDeep("constructor.prototype.polluted", true);
  expect([roam.get("a"), roam.get("b").c, {}.polluted]).toEqual([null, undefined, undefined]);
  expect(roam.getDeep("b.__proto__.c")).toBe(2);
  expect(String(roam)).toContain('"__proto__":{"a":1,"polluted":true}');
});

test("a loop of references is a named error", () => {
  expect(() => new Roam({ a: "@b", b: "@a" }).resolve("@a")).toThrow("@a → @b → @a");
});

test("typed getters give the fallback for an absent fact or another type", () => {
  const roam = new Roam({ user: { level: 2.9, name: "12", vip: false } });
  expect(roam.valueDeep("user.level").int()).toBe(2);
  expect(roam.valueDeep("user.name").number(-1)).toBe(-1);
  expect(roam.valueDeep("user.vip").boolean(true)).toBe(false);
  expect(roam.value("nobody").string("n/a")).toBe("n/a");
  expect(roam.value("nobody").exists()).toBe(false);
});

test("delDeep removes members but not items, and a clone goes its own way", () => {
  const roam = new Roam({ a: { b: 1, list: [1] } });
  const clone = roam.clone();
  expect(["a.b", "a.list.0", "x.y"].map((key) => roam.delDeep(key))).toEqual([1, null, null]);
  expect(roam.toJSON()).toEqual({ a: { list: [1] } });
  expect(clone.getDeep("a.b")).toBe(1);
});
