import Decimal from "decimal.js";
import { describe, expect, it, vi } from "vitest";
import { defineLeaf } from "../leaves/define-leaf";
import { condition, group, leaf, rule, set } from "../testing/rules";
import { Program } from "../tree/program";
import { DecisionLog } from "./decision-log";

const programOf = (nodes, options?) => Program.of({ rules: [rule(1, 1)], nodes }, options);
const DISCOUNT = programOf([
  group(1, "and", [2, 3]),
  condition(2, "total >= 100"),
  set(3, { discount: 10 }),
]);

async function logWith(changes = {}) {
  const settings = { enabled: true, samplePercent: 100, retentionDays: 1, mask: [], ...changes };
  const batches = [];
  const sink = {
    readSettings: async () => settings,
    write: async (batch) => void batches.push(batch),
  };
  const log = new DecisionLog(sink, "test");
  await log.flush();
  const written = async () => (await log.close(), batches.flatMap((batch) => batch.decisions));
  return { log, sink, batches, written };
}

describe("the decision log", () => {
  it("keeps what an instance's getters gave, and so can retrace the path", async () => {
    class Order {
      get total() {
        return new Decimal("120.5");
      }
    }
    const { log, written } = await logWith();
    log.runSync(DISCOUNT, 7, { id: 1, facts: new Order() });
    const [{ facts, results, path }] = await written();
    expect([facts, results, path.length]).toEqual([{ total: 120.5 }, { discount: 10 }, 3]);
  });

  it("keeps the facts as they were at the run, the results and the path", async () => {
    const { log, written } = await logWith();
    const facts = { total: 120 };
    const runs = log.runSync(DISCOUNT, 7, { id: 1, facts, ts: 5, traceId: "t-1" });
    expect(runs).toEqual(DISCOUNT.runSync({ id: 1, facts, traceId: "t-1" }));
    facts.total = runs[0].facts.discount = 0;
    expect(await written()).toEqual([
      {
        ...{ rule: 1, version: 7, at: expect.any(Number), ts: 5, traceId: "t-1", state: "TRUE" },
        facts: { total: 120 },
        results: { discount: 10 },
        path: [
          [2, 1, "T"],
          [3, 1, "T"],
          [1, 0, "T"],
        ],
      },
    ]);
  });

  it("logs nothing while it is off, and a share of the runs when sampling", async () => {
    const [off, some] = [await logWith({ enabled: false }), await logWith({ samplePercent: 25 })];
    let n = 0;
    const random = vi.spyOn(Math, "random").mockImplementation(() => (n++ % 4) / 4);
    for (let run = 0; run < 40; run++)
      for (const { log } of [off, some]) log.runSync(DISCOUNT, 1, { id: 1 });
    random.mockRestore();
    expect(await some.written()).toHaveLength(10);
    await off.written();
    expect(off.batches).toEqual([]);
  });

  it("lets no masked value out: not in lists, dotted keys, copies or errors", async () => {
    const { log, written } = await logWith({ mask: ["customer.email", "cards.number", "pin"] });
    const copy = leaf(2, "floe.Set", {
      assignments: [{ key: "note", expression: "'To ' + customer.email" }],
    });
    const program = programOf([group(1, "and", [2, 3]), copy, condition(3, "long(pin) > 0")]);
    const facts = {
      customer: { email: "kept@secret.test", tier: "gold" },
      cards: [{ number: 4111111111 }],
      "cards.0.number": "secret-too",
      pin: "secret",
    };
    await expect(log.run(program, 1, { id: 1, facts })).rejects.toThrow("Node 3");
    const [decision] = await written();
    expect(JSON.stringify(decision)).not.toMatch(/secret|4111111111/);
    expect(decision).toMatchObject({
      state: "SHUT_DOWN",
      facts: { customer: { tier: "gold" } },
      results: { note: "To [masked]" },
    });
    expect(decision.path).toContainEqual([3, 1, "E"]);
  });

  it("never runs an application's leaf twice, and takes its path from an explained run", async () => {
    const { log, written } = await logWith();
    const run = vi.fn(() => true);
    const program = programOf([leaf(1, "shop.Pay")], {
      leaves: [defineLeaf({ name: "shop.Pay", kind: "result", run })],
    });
    for (const explain of [false, true]) await log.run(program, 1, { id: 1, explain });
    expect((await written()).map(({ path }) => path)).toEqual([undefined, [[1, 0, "T"]]]);
    expect(run).toHaveBeenCalledTimes(2);
  });

  it("counts what a full queue, unwritable facts and a failing store lose, and no run fails", async () => {
    const { log, sink, batches, written } = await logWith();
    log.runSync(DISCOUNT, 1, { id: 1, facts: { big: 1n } });
    // With its result each takes 400 kB: 40 fill the queue, and 3 make a batch.
    const facts = { text: "x".repeat(200_000) };
    for (let n = 0; n < 42; n++) log.runSync(DISCOUNT, 1, { id: 1, facts });
    vi.spyOn(sink, "write").mockRejectedValueOnce(new Error("Away"));
    await log.flush();
    expect(await written()).toHaveLength(37);
    expect(batches.reduce((sum, { dropped }) => sum + dropped, 0)).toBe(1 + 2 + 3);
  });
});
