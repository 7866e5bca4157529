import { exportOf, leaf, rule } from "@/lib/testing/rules";
import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { savedTests } from "./saved-tests";
import { floe, folder } from "./testing/checkout";

const LEAVES = `export default [{
  name: "shop.Score",
  kind: "result",
  run(roam) {
    if (roam.get("age") < 0) throw new Error("No such age");
    roam.put("score", roam.get("age") * 10);
    return true;
  },
}];`;
const scoring = (age, score) => ({
  name: `Age ${age}`,
  facts: { age },
  expect: { state: "TRUE", facts: { score } },
});

function project(...tests) {
  const files = folder();
  const root = { leaf: "shop.Score", kind: "result" };
  files.write("rules/score.json", { name: "Score", scenes: ["apply"], root, tests });
  return {
    files,
    leaves: files.write("leaves.mjs", LEAVES),
    facts: files.write("in.json", { age: 3 }),
  };
}

it("runs a folder and an export with the application's leaves", async () => {
  const { files, leaves, facts } = project();
  const exported = files.write("export.json", exportOf([rule(1, 1)], [leaf(1, "shop.Score")]));
  for (const path of [files.dir, exported]) {
    const { said } = await floe("run", path, "--facts", facts, "--leaves", leaves);
    expect(JSON.parse(said)).toEqual({ age: 3, score: 30 });
  }
  expect((await files.floe("run", "--facts", facts)).said).toMatch(/score.json:6: .*--leaves/);
  const empty = files.write("empty.mjs", "export const a = 1;");
  expect((await files.floe("run", "--facts", facts, "--leaves", empty)).said).toContain(
    "exports no leaf",
  );
});

it("skips a test without the leaves, and fails it when a leaf that it has throws", async () => {
  const { files, leaves } = project(scoring(3, 30), scoring(-1, 0));
  expect(await files.floe("test")).toMatchObject({
    code: 0,
    said: expect.stringContaining("2 tests cannot run here"),
  });
  const { code, said } = await files.floe("test", "--leaves", leaves);
  expect(said).toMatch(/pass {2}Age 3\n {2}FAIL {2}Age -1[^]*No such age/);
  expect(code).toBe(1);
});

it("runs an export's tests", async () => {
  const { files, leaves } = project();
  const expected = { state: "TRUE", facts: [{ path: "score", value: 30 }] };
  const tests = [{ id: "a", name: "Three", facts: { age: 3 }, ts: 0, expected }];
  const exported = {
    ...exportOf([rule(1, 1)], [leaf(1, "shop.Score")]),
    floe: { format: 1, rules: { 1: { tests } } },
  };
  const { code, said } = await floe(
    "test",
    files.write("export.json", exported),
    "--leaves",
    leaves,
  );
  expect([code, said.includes("pass  Three")]).toEqual([0, true]);
});

it("fails on an error in a rule that no test reaches", async () => {
  const { files, leaves } = project(scoring(3, 30));
  files.write("rules/odd.json", {
    name: "Odd",
    root: { leaf: "floe.Condition", fields: { expression: "a >" } },
  });
  const { code, said } = await files.floe("test", "--leaves", leaves);
  expect([code, said.includes("rules/odd.json:3: ")]).toEqual([1, true]);
});

it("hands saved tests to a test runner", async () => {
  const { files, leaves } = project(scoring(3, 30), scoring(4, 41));
  const tests = await savedTests(files.dir, { leaves: (await import(leaves)).default });
  expect(tests.map(({ name }) => name)).toEqual([
    "The rules have no errors",
    "Score: Age 3",
    "Score: Age 4",
  ]);
  await Promise.all([tests[0].run(), tests[1].run()]);
  await expect(tests[2].run()).rejects.toMatchObject({
    expected: { score: 41 },
    actual: { score: 40 },
  });
  await expect((await savedTests(files.dir))[1].run()).rejects.toThrow("shop.Score");
});

it("writes a folder's types", async () => {
  const { files } = project(scoring(3, 30));
  await files.floe("types", "--out", `${files.dir}/rules.ts`);
  expect(files.read("rules.ts")).toMatch(/score\?: number;[^]*type Scene = "apply";/);
});

it("passes the test of the rule that the manual shows", async () => {
  const page = readFileSync(new URL("../../docs/rules-in-git.md", import.meta.url), "utf8");
  const files = folder();
  files.write("rules/gift.json", /```json\n([^`]*)/.exec(page)[1]);
  expect(await files.floe("test")).toMatchObject({
    code: 0,
    said: expect.stringContaining("pass  A big order"),
  });
});
