import { database } from "@/lib/platform/db/database";
import { admin, newApp, publishExport } from "@/lib/testing/apps";
import { discountExport } from "@/lib/testing/rules";
import { connect } from "floe-engine/client";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runRequest, runRules } from "../../running/run-rules";
import { nodeCounts } from "../node-counts";
import { openDecision } from "../open-decision";
import { decisionQuery, searchDecisions } from "../search";
import { changeLogSettings } from "../settings";
import { decisionBatch, storeBatch } from "../store-batch";
import { DAY } from "../tables";
import { forgetOldDecisions } from "../upkeep";

const search = (app, query = {}) => searchDecisions(app, decisionQuery.parse(query));
const found = async (app, query = {}) => (await search(app, query)).decisions;
const run = (app, total, more = {}) =>
  runRules(app, { id: 1, facts: { order: { total }, ...more } });

async function loggingApp(settings = {}) {
  const app = await newApp(discountExport(10));
  await changeLogSettings(admin, app, { enabled: true, ...settings });
  return app;
}

/** What the log must do on every database. */
export function logBehaviour(installation) {
  it("is off by default, and tells the audit when that changes", async () => {
    const app = await newApp(discountExport(10));
    await run(app, 120);
    expect(await found(app)).toEqual([]);
    await changeLogSettings(admin, app, { enabled: true });
    const audit = await database().selectFrom("audit").select("summary").execute();
    expect(audit.at(-1).summary).toMatch(/^Switched the decision log on/);
  });

  it("is searched by value, pair, trace and answer, within one app", async () => {
    const [app, other] = [await loggingApp(), await loggingApp()];
    await run(app, 120, { city: "Köln Süd", tier: "gold" });
    await run(app, 50, { city: "100%\0", tier: "golden" });
    await run(other, 120, { tier: "gold" });
    const totals = async (query) => (await found(app, query)).map(({ facts }) => facts.order.total);
    expect(await totals({ q: "gold" })).toEqual([50, 120]);
    expect(await totals({ q: "tier = gold" })).toEqual([120]);
    expect(await totals({ q: 'city="KÖLN süd" total=120 discount=10' })).toEqual([120]);
    expect(await totals({ q: "%" })).toEqual([50]);
    expect(await totals({ state: "FALSE", rule: "1", version: "1", from: "1" })).toEqual([50]);
    expect(await totals({ q: (await found(app))[1].traceId })).toEqual([120]);
    await expect(openDecision(other, (await found(app))[0].id)).rejects.toThrow("does not exist");
  });

  it("pages through a long log, and forgets what is past its time", async () => {
    const app = await loggingApp({ retentionDays: 2 });
    const decisions = Array.from({ length: 4200 }, (_, n) => ({
      ...{ rule: 1, version: 1, ts: 0, traceId: "", state: "TRUE", results: {} },
      at: Date.now() - (n < 2000 ? 3 * DAY : 0),
      facts: { n, isRare: n % 1000 === 0 },
    }));
    await storeBatch(app, { format: 1, source: "test", dropped: 4, decisions });
    const query = { q: "isRare=true", limit: "3" };
    const first = await search(app, query);
    const second = await search(app, { ...query, before: String(first.next) });
    expect([...first.decisions, ...second.decisions].map(({ facts }) => facts.n)).toEqual([
      4000, 3000, 2000, 1000, 0,
    ]);
    expect(second).toMatchObject({ next: undefined, dropped: 4 });
    await forgetOldDecisions(app);
    expect(await found(app, { q: "isRare=true" })).toHaveLength(3);
  });

  it("refuses a run whose clock is no date, and loses no decision to another's fault", async () => {
    expect(runRequest.safeParse({ id: 1, ts: 1e19 }).success).toBe(false);
    const app = await loggingApp();
    const good = { rule: 1, version: 1, at: Date.now(), ts: 0, traceId: "", state: "TRUE" };
    const decisions = Array.from({ length: 30 }, () => ({ ...good, facts: {}, results: {} }));
    decisions[3].ts = 1e19;
    const batch = decisionBatch.parse({ format: 1, source: "test", dropped: 0, decisions });
    batch.decisions[20].version = null;
    expect(await storeBatch(app, batch)).toBe(28);
    expect(await search(app)).toMatchObject({ decisions: { length: 28 }, dropped: 2 });
  });

  it("opens an entry in the version that made it, and counts how often nodes passed", async () => {
    const app = await loggingApp();
    for (const total of [50, 60]) await run(app, total);
    expect(await nodeCounts(app, 1)).toMatchObject({
      decisions: 2,
      nodes: [{ node: 1 }, { node: 2, reached: 2, passed: 0 }],
    });
    await run(app, 120);
    await publishExport(app, discountExport(99));
    const { tree, run: opened } = await openDecision(app, (await found(app))[0].id);
    expect(tree.nodes[2].fields.assignments).toEqual([{ key: "discount", value: 10 }]);
    expect(opened.facts.discount).toBe(10);
    expect(opened.steps[0].reads).toMatchObject([{ path: "order.total", value: 120 }]);
    expect((await nodeCounts(app, 1)).nodes[1]).toEqual({ node: 2, reached: 3, passed: 1 });
  });

  it("takes masked decisions from a client that has only the folder, if it opts in", async () => {
    const app = await loggingApp({ mask: ["order.total"] });
    for (const decisions of [true, false]) {
      const client = await connect({ app, store: installation.store, decisions });
      client.runSync({ scene: "checkout", facts: { order: { total: 987.654 } } });
      await client.close();
    }
    const inbox = join(installation.store, "floe/decision-inbox");
    const [file, ...others] = readdirSync(inbox);
    expect(others).toEqual([]);
    expect(readFileSync(join(inbox, file), "utf8")).not.toContain("987.654");
    writeFileSync(join(inbox, `${app}-broken.json`), "{");

    const { decisions, dropped } = await search(app);
    expect([decisions.length, dropped, readdirSync(inbox)]).toEqual([1, 1, []]);
    const { run: opened } = await openDecision(app, decisions[0].id);
    expect(opened.facts).toEqual({ order: { total: "[masked]" }, discount: 10 });
    expect(opened.steps.map(({ state }) => state)).toEqual(["TRUE", "TRUE", "TRUE"]);
  });
}
