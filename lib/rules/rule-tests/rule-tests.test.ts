import { auditedActions, member } from "@/lib/access/accounts/testing/members";
import { sqliteFile } from "@/lib/platform/db/database";
import { closeProcessState } from "@/lib/platform/process-state";
import { addExampleApp } from "@/lib/server/examples/add-example";
import { admin, edit, newApp, person, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, discountExport, exportOf, group, leaf, rule, set } from "@/lib/testing/rules";
import { XMLParser, XMLValidator } from "fast-xml-parser";
import { rmSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { duplicateRules } from "../organise/duplicate";
import { switchRules } from "../organise/switch-rules";
import { exportRules } from "../transfer/export-rules";
import { parseExport } from "../transfer/import-rules";
import { previewPublish, publishRule } from "../versions/publish";
import { rollBack } from "../versions/rollback";
import { addTest, changeTests, removeTest } from "./change-tests";
import { junitReport, textReport } from "./reports";
import { testDraft } from "./run-tests";
import { readTests } from "./test-files";
import { testStore } from "./test-store";

freshInstallation();

function expecting(results, more = {}) {
  const facts = Object.entries(results).map(([path, value]) => ({ path, value }));
  const given = { order: { total: 120 } };
  return { name: "Big", facts: given, ts: 5000, expected: { state: "TRUE", facts }, ...more };
}
const outcomes = async (app, id = 1) => (await testDraft(app, id)).outcomes;

describe("a saved test", () => {
  it("fails with the draft, holds publishing back, and passes once its results are accepted", async () => {
    const app = await newApp(discountExport(10));
    const { id } = await addTest(admin, app, 1, expecting({ discount: 10 }));
    expect(await outcomes(app)).toMatchObject([{ status: "passed" }]);
    await edit(app, 1, [set(3, { discount: 15, "order.total": 1, gift: true })]);
    const [{ mismatches, actual }] = await outcomes(app);
    expect(mismatches).toEqual([
      { path: "discount", expected: 10, actual: 15 },
      { path: "order.total", expected: 120, actual: 1 },
      { path: "gift", expected: null, actual: true },
    ]);
    await expect(
      publishRule(person("P", "publisher"), app, 1, { override: "Hurry" }),
    ).rejects.toMatchObject({ code: "tests_fail", message: expect.stringContaining('"Big"') });

    await changeTests(admin, app, 1, [{ id, expected: actual }]);
    const [report] = (await previewPublish(admin, app, 1)).tests;
    expect(report.outcomes[0].onLive).toContainEqual({
      path: "discount",
      expected: 15,
      actual: 10,
    });
    expect(await publishRule(admin, app, 1)).toEqual({ version: 2 });
    expect(await rollBack(admin, app, { version: 1, rule: 1 })).toEqual({ version: 3 });
  });

  it("gives way to an admin's reason, which the audit keeps", async () => {
    const app = await newApp(discountExport(10));
    await addTest(admin, app, 1, expecting({ discount: 10 }));
    await expect(publishExport(app, discountExport(15))).rejects.toMatchObject({ status: 409 });
    await edit(app, 1, [set(3, { discount: 15 })]);
    await publishRule(admin, app, 1, { override: "Hurry" });
    expect((await auditedActions()).slice(-3)).toEqual([
      "tests.add",
      "rules.override",
      "rules.publish",
    ]);
  });

  it("keeps its clock, and passes over ignored results", async () => {
    const nodes = [set(1, { code: { a: 1 }, n: 1 })];
    const app = await newApp(exportOf([rule(1, 1, { window: { end: 6000 } })], nodes));
    await addTest(admin, app, 1, expecting({ n: 1 }, { ignored: ["code"] }));
    await addTest(admin, app, 1, expecting({}, { ts: 7000 }));
    expect(await outcomes(app)).toMatchObject([
      { status: "passed" },
      { status: "failed", mismatches: [{ expected: "TRUE", actual: null }] },
    ]);
  });

  it("of another rule holds a change that reaches it, unless it fails already", async () => {
    const rules = [rule(1, 1), rule(2, 2), rule(3, 4), rule(4, 5)];
    const calls = [leaf(4, "floe.Call", { rule: 2 }), leaf(5, "floe.Call", { rule: 3 })];
    const app = await newApp(
      exportOf(rules, [group(1, "and", [3]), group(2, "and", [3]), set(3, { a: 1 }), ...calls]),
    );
    for (const id of [2, 4]) await addTest(admin, app, id, expecting({ a: 1 }));
    await addTest(admin, app, 3, expecting({ a: 7 }));
    const failing = (attempt) =>
      attempt.catch(({ details }) => details.objections[0].details.failing.map((it) => it.rule.id));
    await edit(app, 1, [set(3, { a: 2 })]);
    expect(await failing(publishRule(admin, app, 1))).toEqual([2, 4]);
    expect(await failing(switchRules(admin, app, { rules: [2], enabled: false }))).toEqual([4]);
  });

  it.each([
    ["leaf", { ...leaf(3, "shop.Score", {}), onError: "FALSE" }, "shop.Score"],
    ["function", condition(3, "app.score(order.total) > 1"), "app.score"],
  ])("cannot run where it reaches an application's own %s", async (_, own, name) => {
    const app = await newApp(discountExport(10));
    await addTest(admin, app, 1, expecting({ discount: 10 }));
    await addTest(
      admin,
      app,
      1,
      expecting({}, { facts: { order: { total: 1 } }, expected: { state: "FALSE", facts: [] } }),
    );
    await edit(app, 1, [own]);
    expect(await outcomes(app)).toMatchObject([
      { status: "skipped", reason: expect.stringContaining(name) },
      { status: "passed" },
    ]);
    expect(await publishRule(admin, app, 1)).toEqual({ version: 2 });
  });

  it("travels with an export and a duplicate, and is judged as the file has it", async () => {
    const [from, to] = [await newApp(discountExport(15)), await newApp(discountExport(10))];
    const test = await addTest(admin, from, 1, expecting({ discount: 15 }));
    await addTest(admin, to, 1, expecting({ discount: 10 }));
    const file = await exportRules(admin, from, {});
    await publishExport(to, file);
    await duplicateRules(admin, to, [1]);
    await removeTest(admin, to, 1, test.id);
    expect([await readTests(to, 1), await readTests(to, 2)]).toEqual([[], [test]]);
    expect(await auditedActions()).toContain("tests.replace");

    file.floe.rules[1].tests.push(test);
    expect(() => parseExport(file)).toThrow(/floe\.rules\.1\.tests: give each test an id/);
  });
});

it("the example's tests pass, and show what they do not reach", async () => {
  const { id: app } = await addExampleApp((await member("admin")).caller);
  const [discount, shipping] = [await testDraft(app, 1), await testDraft(app, 2)];
  expect([...discount.outcomes, ...shipping.outcomes].map(({ status }) => status)).toEqual(
    Array(6).fill("passed"),
  );
  expect(discount.coverage.unreachedNodes).toEqual([]);
  expect(shipping.coverage.unreachedRows).toEqual([{ node: 14, rows: [2, 3] }]);
  await removeTest(admin, app, 1, discount.outcomes[0].test.id);
  expect((await testDraft(app, 1)).coverage.unreachedNodes).toEqual([5, 6]);
});

it("a store is tested with no database, as drafted or as published", async () => {
  const app = await newApp(discountExport(10));
  await expect(testStore({})).rejects.toThrow(/No tests were found/);
  await addTest(admin, app, 1, expecting({ discount: 10 }, { name: '<a> & "b"\u001b]]>' }));
  await edit(app, 1, [set(3, { discount: 15 })]);
  const database = sqliteFile();
  await closeProcessState();
  rmSync(database);

  expect(textReport(await testStore({ published: true }))).toMatch(/1 test passes\.$/);
  const xml = junitReport(await testStore({}));
  expect(XMLValidator.validate(xml)).toBe(true);
  const parser = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: "" });
  expect(parser.parse(xml).testsuites).toMatchObject({
    failures: "1",
    testsuite: {
      testcase: {
        name: '<a> & "b"\uFFFD]]>',
        failure: { message: "discount: expected 10, got 15" },
      },
    },
  });
  await expect(testStore({ app: 9 })).rejects.toThrow(/App 9 does not exist/);
});
