import { openApp } from "@/lib/platform/store/open-app";
import { changeFactList, readFactList } from "@/lib/rules/core/fact-list";
import { listRules } from "@/lib/rules/core/list-rules";
import { listBin } from "@/lib/rules/organise/bin";
import { deleteItems } from "@/lib/rules/organise/delete-items";
import { approve } from "@/lib/rules/reviews/decide";
import { publishReview } from "@/lib/rules/reviews/publish-review";
import { reviewedApp } from "@/lib/rules/reviews/testing/reviewed-app";
import { addTest } from "@/lib/rules/rule-tests/change-tests";
import { readTests } from "@/lib/rules/rule-tests/test-files";
import { runRules } from "@/lib/rules/running/run-rules";
import { publishRule } from "@/lib/rules/versions/publish";
import { admin, discountOf, edit, newApp, person, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { call, condition, discountExport, exportOf, group, rule, set } from "@/lib/testing/rules";
import { beforeEach, describe, expect, it } from "vitest";
import { checkout, connect } from "./testing/checkout";

freshInstallation();
beforeEach(() => connect());

const DISCOUNT = "rules/big-order-discount.json";
const FEE = "rules/Costs/fee.json";
const ada = person("Ada");
const versionOf = async (app) => (await openApp(app)).version;
const drafted = async (app) =>
  (await listRules(app)).rules.filter((it) => it.hasDraft).map((it) => it.id);
const feeOf = async (app) => (await runRules(app, { id: 2, facts: {} })).runs[0]?.facts.fee;
const expecting = (discount) => ({
  name: "Big order",
  facts: { order: { total: 120 } },
  ts: 1e12,
  expected: { state: "TRUE", facts: [{ path: "discount", value: discount }] },
});
const HAND_WRITTEN = {
  name: "Gift",
  scenes: ["gift"],
  root: { leaf: "floe.Set", fields: { assignments: [{ key: "gift", value: true }] } },
  tests: [{ name: "Always", facts: {}, expect: { state: "TRUE", facts: { gift: true } } }],
};

async function shop() {
  const app = await newApp(discountExport(10));
  await publishExport(
    app,
    exportOf([rule(2, 4, { name: "Fee", folder: "Costs" })], [set(4, { fee: 3 })]),
  );
  return { app, files: await checkout(app) };
}

async function publishAsAda(app, id, node) {
  await edit(app, id, [node], ada);
  await publishRule(ada, app, id);
}

describe("a push", () => {
  it("shows a change, publishes it once, and leaves the folder as a new pull gives it", async () => {
    const { app, files } = await shop();
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    const { said } = await files.floe("diff");
    expect(said).toMatch(/changed +the rule "Big order discount"\n.*10 → 15/);
    expect((await files.floe("diff", "--fail-on-change")).code).toBe(2);
    expect(await files.floe("push", "--publish")).toMatchObject({ code: 0 });
    expect((await files.floe("push", "--publish")).said).toContain("Nothing to push");
    expect([await discountOf(app), await versionOf(app)]).toEqual([15, 3]);
    expect(files.all()).toEqual((await checkout(app)).all());
  });

  it("keeps colleagues' other changes, which a pull then brings beside one's own", async () => {
    const { app, files } = await shop();
    await publishAsAda(app, 2, set(4, { fee: 4 }));
    await edit(app, 2, [set(4, { fee: 5 })], ada);
    await changeFactList(app, { facts: [{ path: "theirs", label: "", type: "text" }] });
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    files.write("facts.json", { facts: [{ path: "ours", label: "", type: "text" }] });
    expect((await files.floe("push", "--publish")).said).toContain("The server has 2 changes");
    expect([await discountOf(app), await feeOf(app), await drafted(app)]).toEqual([15, 4, [2]]);
    expect((await readFactList(app)).facts.map(({ path }) => path)).toEqual(["theirs", "ours"]);

    files.replace(DISCOUNT, '"value": 15', '"value": 20');
    await files.floe("pull");
    expect(files.read(FEE)).toContain('"value": 4');
    expect(files.read(DISCOUNT)).toContain('"value": 20');
  });

  it("refuses a conflict by name and changes nothing, as does a pull, until it is forced", async () => {
    const { app, files } = await shop();
    await publishAsAda(app, 1, set(3, { discount: 12 }));
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    files.replace(FEE, '"value": 3', '"value": 9');
    const before = files.all();
    for (const command of [["push", "--publish"], ["push"], ["pull"], ["diff"]]) {
      const { code, said } = await files.floe(...command);
      expect(said).toMatch(
        /"Big order discount" \(.*discount.json\): changed here, .* by Ada, in version 3/,
      );
      expect(code).toBe(1);
    }
    expect([files.all(), await versionOf(app), await drafted(app)]).toEqual([before, 3, []]);
    await files.floe("pull", "--force");
    await files.floe("push", "--publish");
    expect([await discountOf(app), await feeOf(app)]).toEqual([12, 9]);
  });

  it("refuses to replace or remove a colleague's draft, and bins it when forced", async () => {
    const { app, files } = await shop();
    await edit(app, 1, [set(3, { discount: 12 })], ada);
    await edit(app, 2, [set(4, { fee: 5 })], ada);
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    files.remove(FEE);
    const { code, said } = await files.floe("push", "--publish");
    expect([code, said.match(/Ada made changes/g).length, await drafted(app)]).toEqual([
      1,
      2,
      [1, 2],
    ]);
    await files.floe("push", "--publish", "--force");
    expect(await discountOf(app)).toBe(15);
    expect(JSON.stringify(await listBin(app))).toMatch(/(?=.*Big order)(?=.*Fee)/);
  });

  it("goes on from its own drafts, also once they are published, and takes them back", async () => {
    const { app, files } = await shop();
    for (const [from, to] of [
      [10, 11],
      [11, 12],
    ]) {
      files.replace(DISCOUNT, `"value": ${from}`, `"value": ${to}`);
      expect((await files.floe("push")).code).toBe(0);
    }
    expect([await discountOf(app), await drafted(app)]).toEqual([10, [1]]);
    await publishRule(ada, app, 1);
    files.replace(DISCOUNT, '"value": 12', '"value": 13');
    files.write("rules/gift.json", HAND_WRITTEN);
    expect([(await files.floe("push")).code, await drafted(app)]).toEqual([0, [1, 3]]);
    files.replace(DISCOUNT, '"value": 13', '"value": 12');
    files.remove("rules/gift.json");
    await files.floe("push");
    expect([await discountOf(app), await drafted(app)]).toEqual([12, []]);
    expect((await files.floe("diff")).said).toContain("No changes");
  });

  it("removes a rule that it has drafted, and knows its drafts after a pull", async () => {
    const { app, files } = await shop();
    files.replace(DISCOUNT, '"value": 10', '"value": 11');
    files.replace(FEE, '"value": 3', '"value": 4');
    await files.floe("push");
    files.replace(DISCOUNT, '"value": 11', '"value": 10');
    files.remove(FEE);
    await files.floe("pull");
    expect((await files.floe("push", "--publish")).code).toBe(0);
    expect((await listRules(app)).rules).toMatchObject([{ id: 1, hasDraft: false }]);
  });

  it("names the file in a directory that cannot be a folder", async () => {
    const { files } = await shop();
    files.write("rules/_old/gift.json", HAND_WRITTEN);
    expect((await files.floe("push")).said).toContain('_old/gift.json:1: The folder name "_old"');
  });

  it("numbers what is written by hand, and adds it once even if the numbers are not kept", async () => {
    const { app, files } = await shop();
    files.write("rules/New/present.json", HAND_WRITTEN);
    files.write("lists/vat.json", { name: "VAT", key: "vat", type: "number", value: 0.19 });
    const edited = files.json(DISCOUNT);
    edited.root.children.push({
      leaf: "floe.Set",
      fields: { assignments: [{ key: "t", formula: "$app.vat" }] },
    });
    files.write(DISCOUNT, edited);
    const written = files.all();
    expect(await files.floe("push", "--publish")).toMatchObject({ code: 0 });
    expect(files.json("rules/New/present.json")).toMatchObject({ id: 4, root: { id: 6 } });
    expect(await readTests(app, 4)).toHaveLength(1);

    const numbered = files.all();
    for (const [path, text] of Object.entries(written)) files.write(path, text);
    expect((await files.floe("push", "--publish")).said).toContain("Nothing to push");
    expect(files.all()).toEqual(numbered);
  });

  it("removes and moves rules, but not from under a caller", async () => {
    const { app, files } = await shop();
    await publishExport(app, exportOf([rule(3, 5, { name: "Caller" })], [call(5, 2)]));
    files.remove(FEE);
    expect((await files.floe("push")).said).toContain('"Fee" stays until you push with --publish');
    expect(await files.floe("push", "--publish")).toMatchObject({
      code: 1,
      said: expect.stringContaining("Caller"),
    });
    await files.floe("pull");
    files.remove("rules/caller.json");
    files.write("rules/Shop/discount.json", files.read(DISCOUNT));
    files.remove(DISCOUNT);
    await files.floe("push", "--publish");
    expect((await listRules(app)).rules).toMatchObject([{ id: 1, folder: "Shop" }]);
    expect(Object.keys(files.all())).toContain("rules/Shop/discount.json");
    expect(JSON.stringify(await listBin(app))).toContain("Caller");
  });

  it("is held back by an error, at its line, and by a failing test", async () => {
    const { app, files } = await shop();
    await addTest(admin, app, 1, expecting(10));
    await files.floe("pull");
    files.replace(DISCOUNT, ">= 100", ">= >=");
    expect((await files.floe("push", "--publish")).said).toContain(`${DISCOUNT}:10: Rule "Big`);
    files.replace(DISCOUNT, ">= >=", ">= 100");
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    const { code, said } = await files.floe("push", "--publish");
    expect([code, await discountOf(app)]).toEqual([1, 10]);
    expect(said).toMatch(/1 test would fail[^]*--override/);
    files.replace(DISCOUNT, '"discount": 10', '"discount": 15');
    await files.floe("push", "--publish");
    expect([await discountOf(app), await readTests(app, 1)]).toMatchObject([15, [expecting(15)]]);
  });

  it("waits for approval, with its tests and its removals", async () => {
    const both = [
      discountExport(10),
      exportOf([rule(2, 4, { name: "Fee" })], [set(4, { fee: 3 })]),
    ];
    const { app, publisher } = await reviewedApp(both);
    await addTest(admin, app, 1, expecting(10));
    const files = await checkout(app);
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    files.replace(DISCOUNT, '"discount": 10', '"discount": 15');
    files.remove("rules/fee.json");
    for (let round = 0; round < 2; round += 1) {
      const { code, said } = await files.floe("push", "--publish");
      expect([code, said.includes("as review 1")]).toEqual([2, true]);
    }
    expect([await discountOf(app), await readTests(app, 1)]).toMatchObject([10, [expecting(10)]]);
    await approve(publisher, app, 1);
    await publishReview(publisher, app, 1);
    expect([await discountOf(app), await readTests(app, 1)]).toMatchObject([15, [expecting(15)]]);
    expect(JSON.stringify(await listBin(app))).toContain("Fee");
    expect((await files.floe("diff")).said).toContain("No changes");
  });

  it("needs a publisher to publish", async () => {
    const { app, files } = await shop();
    await connect("editor");
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    expect((await files.floe("push", "--publish")).said).toContain("needs the publisher role");
    expect(await discountOf(app)).toBe(10);
  });

  it("fills another app, and remembers each apart", async () => {
    const { app, files } = await shop();
    const other = await newApp();
    expect((await files.floe("pull", "--app", String(other))).code).toBe(1);
    await files.floe("push", "--publish", "--app", String(other));
    files.replace(DISCOUNT, '"value": 10', '"value": 15');
    await files.floe("push", "--publish");
    expect([await discountOf(app), await discountOf(other)]).toEqual([15, 10]);
    await files.floe("push", "--publish", "--app", String(other));
    expect(await discountOf(other)).toBe(15);
  });
});

describe("what rules have in common", () => {
  it("moves a node to a file of its own once it is shared, and changes it for all", async () => {
    const { app, files } = await shop();
    const fee = files.json(FEE);
    files.write(FEE, { ...fee, root: { ...fee.root, guard: { ref: 2 } } });
    await files.floe("push", "--publish");
    files.replace("shared/2.json", ">= 100", ">= 500");
    expect((await files.floe("push", "--publish")).said).toMatch(/discount[^]*Fee|Fee[^]*discount/);
    expect(await discountOf(app)).toBeUndefined();
  });

  it("never takes a shared node back to what a colleague replaced", async () => {
    const { app, files } = await shop();
    await publishAsAda(app, 1, condition(2, "order.total >= 50"));
    files.write(FEE, { ...files.json(FEE), root: { group: "and", children: [{ ref: 2 }] } });
    const { code, said } = await files.floe("push", "--publish");
    expect(said).toContain('its node 2 is also in the rule "Big order discount"');
    expect([code, await versionOf(app)]).toEqual([1, 3]);
  });

  it("does not write over a colleague's new node with an id chosen by hand", async () => {
    const { app, files } = await shop();
    await edit(app, 1, [group(1, "and", [2, 3, 50]), set(50, { a: 1 })], ada);
    files.write("rules/gift.json", { ...HAND_WRITTEN, root: { id: 50, ...HAND_WRITTEN.root } });
    expect((await files.floe("push")).said).toContain("the id 50 belongs to a node in a draft");
  });
});

describe("a pull", () => {
  it("removes and renames files, and leaves the user's own and their layout alone", async () => {
    const { app, files } = await shop();
    files.write("rules/README.md", "Ours");
    files.write(
      DISCOUNT,
      JSON.stringify(files.json(DISCOUNT), null, "\t").replaceAll("\n", "\r\n"),
    );
    const before = files.read(DISCOUNT);
    await deleteItems(ada, app, { rules: [2] });
    await files.floe("pull");
    const rules = () => Object.keys(files.all()).filter((path) => path.startsWith("rules/"));
    expect([rules(), files.read(DISCOUNT)]).toEqual([["rules/README.md", DISCOUNT], before]);
    await publishExport(app, exportOf([rule(1, 1, { name: "CON" })], []));
    await files.floe("pull");
    expect(rules()).toEqual(["rules/README.md", "rules/con-.json"]);
  });

  it("does not drop a test written here along with a rule removed there", async () => {
    const { app, files } = await shop();
    files.write(FEE, { ...files.json(FEE), tests: HAND_WRITTEN.tests });
    await deleteItems(ada, app, { rules: [2] });
    expect(await files.floe("pull")).toMatchObject({
      code: 1,
      said: expect.stringContaining("Fee"),
    });
  });
});

it("says where a wrong token came from", async () => {
  const files = await checkout(await newApp(discountExport(10)));
  expect(await files.floe("diff", "--token", "floe_wrong")).toMatchObject({
    code: 1,
    said: expect.stringContaining("Check --token or FLOE_TOKEN"),
  });
});
