import { member } from "@/lib/access/accounts/testing/members";
import { flow, flowWith } from "@/lib/domain/workflows/testing/flows";
import { openApp } from "@/lib/platform/store/open-app";
import { addExampleApp } from "@/lib/server/examples/add-example";
import { discountOf, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport } from "@/lib/testing/rules";
import { setNeedsApproval } from "@/lib/workflows/definitions/approval-setting";
import { deployWorkflow } from "@/lib/workflows/definitions/deploy";
import { saveDraft } from "@/lib/workflows/definitions/drafts";
import { decideWorkflow, readReview } from "@/lib/workflows/definitions/reviews";
import { retiredIn, versionsIn } from "@/lib/workflows/definitions/versions";
import Ajv from "ajv";
import { basename } from "node:path";
import { beforeEach, expect, it } from "vitest";
import { checkout, connect } from "./testing/checkout";

freshInstallation();
let admin;
beforeEach(async () => {
  await connect();
  admin = (await member("admin", { name: "Ada" })).caller;
});

const FILE = "workflows/flow.json";
const hook = {
  type: "http",
  next_state: "done",
  url: "https://a.example/go",
  headers: { "x-key": "SECRET" },
};
const numbers = async (app) =>
  (await versionsIn([app])).map(({ definition }) => definition.version);

async function office(definition = flow()) {
  const app = await newApp(discountExport(10));
  await deployWorkflow(admin, app, definition);
  return { app, files: await checkout(app) };
}

it("brings the example app back unchanged, true to its schemas, and into another app", async () => {
  const { id } = await addExampleApp(admin);
  const { version } = await openApp(id);
  const files = await checkout(id);
  const pulled = files.all();
  expect((await files.floe("push", "--publish")).said).toContain(`stays at version ${version}`);
  await files.floe("pull");
  expect(files.all()).toEqual(pulled);
  expect((await files.floe("test")).code).toBe(0);

  const ajv = new Ajv({ logger: false });
  const paths = Object.keys(pulled).filter((path) => path.endsWith(".json"));
  for (const path of paths.filter((it) => it.startsWith("schemas/")))
    ajv.addSchema(files.json(path), basename(path));
  const described = paths.filter((path) => !path.startsWith("schemas/")).map(files.json);
  for (const file of described)
    expect(ajv.validate(basename(file.$schema), file) || ajv.errors).toBe(true);
  const ruleOf = (fields) => ({
    name: "A",
    root: { group: "and", children: [{ leaf: "floe.Script", fields }] },
  });
  expect(
    ajv.validate("floe-rule.json", ruleOf({ language: "aviator", source: { $lines: ["1"] } })),
  ).toBe(true);
  expect(ajv.validate("floe-rule.json", ruleOf({ language: "cobol", source: "1" }))).toBe(false);
  expect(ajv.validate("floe-shared.json", { node: { group: "or", children: [] } })).toBe(false);
  const closing = (action) => flowWith({ next_state: "done", ...action });
  expect(ajv.validate("floe-workflow.json", closing({ access_role: "boss" })) || ajv.errors).toBe(
    true,
  );
  expect(ajv.validate("floe-workflow.json", closing({ acces_role: ["boss"] }))).toBe(false);

  const other = await newApp();
  expect(await files.floe("push", "--publish", "--app", String(other))).toMatchObject({ code: 0 });
  const { "floe.lock": _, ...same } = pulled;
  expect((await checkout(other)).all()).toMatchObject(same);
});

it("keeps secrets out of files, counts versions up, and retires what is removed", async () => {
  const { app, files } = await office(flowWith(hook));
  expect(files.read(FILE)).not.toContain("SECRET");
  files.replace(FILE, "example/go", "example/went");
  expect((await files.floe("push", "--publish")).said).toContain("Deployed version 2");
  expect(JSON.stringify((await versionsIn([app]))[1].source)).toMatch(/went.*SECRET/);
  for (let round = 0; round < 2; round += 1) {
    files.replace(FILE, "********", "NEWER");
    await files.floe("push", "--publish");
  }
  expect([await numbers(app), files.json(FILE).version]).toEqual([[1, 2, 3], 3]);
  expect((await files.floe("diff")).said).toContain("No changes");
  files.remove(FILE);
  await files.floe("push", "--publish");
  expect((await retiredIn(app)).size).toBe(3);
});

it("publishes no rule when a workflow is at fault or in conflict", async () => {
  const { app, files } = await office();
  files.replace("rules/big-order-discount.json", '"value": 10', '"value": 15');
  files.replace(FILE, '"start_state": "open"', '"start_state": "nowhere"');
  expect((await files.floe("push", "--publish")).said).toContain(`${FILE}:4: start_state`);
  files.write(FILE, flow({}, { meta: { title: "Ours" } }));
  const definition = flow({}, { meta: { title: "Theirs" } });
  await saveDraft(admin, app, "flow", { definition, layout: {}, revision: 0 });
  expect((await files.floe("push", "--publish")).said).toMatch(/workflow "flow".*Ada made changes/);
  expect([await discountOf(app), await numbers(app)]).toEqual([10, [1]]);
});

it("goes through a draft and through approval", async () => {
  const { app, files } = await office();
  await setNeedsApproval(admin, app, true);
  files.write(FILE, flow({}, { meta: { title: "First" } }));
  expect((await files.floe("push")).said).toContain("Saved a draft");
  files.replace(FILE, "First", "Second");
  expect([(await files.floe("push", "--publish")).code, await numbers(app)]).toEqual([2, [1]]);
  const { id } = await readReview(admin, app, "flow");
  await files.floe("push", "--publish");
  await decideWorkflow(admin, app, "flow", { id, verdict: "approve", comment: "" });
  expect(await numbers(app)).toEqual([1, 2]);
  expect((await files.floe("diff")).said).toContain("No changes");
});
