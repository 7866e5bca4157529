import { decision, input, literal, model, table } from "@/lib/rules/imports/dmn/testing/models";
import { readCases } from "@/lib/testing/shared-cases";
import { readFileSync } from "node:fs";
import { mkdir, mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { runFile } from "./run-file";
import { runBytes } from "./testing/run-bytes";

const FAULTS = join(import.meta.dirname, "../../lib/rules/imports/dmn/testing/faults");

it.each(readCases(join(FAULTS, "cases.jsonl")))("$file: $why", async ({ file, facts, right }) => {
  const { result } = await runBytes(file, readFileSync(join(FAULTS, file)), facts);
  expect(result).toEqual(right);
});

const PARTLY = model(
  decision("Good", literal("1 + 1")),
  decision("Bad", literal("frobnicate(1)")),
  decision("After", literal("Bad + Good"), "Bad", "Good"),
);

it("leaves out a decision that cannot be taken and those that need it, and names them", async () => {
  const { result, said } = await runBytes("m.dmn", PARTLY, {});
  expect(result).toEqual({ Good: 2 });
  expect(said).toMatch(/"Bad" is not imported.*no function frobnicate/);
  expect(said).toMatch(/"After" is not imported. It needs "Bad"/);
});

it("runs one decision, and fails if that cannot be taken", async () => {
  const run = (name) => runBytes("m.dmn", PARTLY, {}, { decision: name });
  expect(await run("Good")).toEqual({ result: { Good: 2 }, said: "" });
  await expect(run("After")).rejects.toThrow(/frobnicate/);
  await expect(run("Other")).rejects.toThrow(/no decision "Other". It has Good, Bad and After/);
});

it("finds an imported model beside the file, or where --import says", async () => {
  const folder = await mkdtemp(join(tmpdir(), "floe-dmn-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  const rates = (rate) =>
    model(input("Net"), decision("Tax", literal(`Net * ${rate}`))).replace(
      ">",
      ' namespace="urn:rates">',
    );
  const main = model(
    '<import name="Rates" namespace="urn:rates"/>',
    decision("Due", literal("Rates.Tax + 1")),
  );
  await mkdir(join(folder, "other"));
  const files = {
    "main.dmn": main,
    "rates.dmn": rates(0.2),
    "broken.dmn": "<",
    "other/rates.dmn": rates(0.5),
    "facts.json": '{"Net": 10}',
  };
  for (const [name, text] of Object.entries(files)) await writeFile(join(folder, name), text);
  const run = (options) =>
    runFile(join(folder, "main.dmn"), { facts: join(folder, "facts.json"), ...options }, () => {});
  expect(await run({})).toEqual({ Due: 3 });
  expect(await run({ import: [join(folder, "other/rates.dmn")] })).toEqual({ Due: 6 });
});

const LEAVE = [
  input("Born"),
  decision("Age", literal("2026 - Born")),
  decision("Days", literal("if Age >= 60 then 27 else 22"), "Age"),
];

it("refuses a fact that contradicts the decision of its name", async () => {
  const run = (facts, options?) => runBytes("m.dmn", model(...LEAVE), facts, options);
  const refusal = /give decision "Age" as 61, but the model works out 30. Remove that fact/;
  await expect(run({ Born: 1996, Age: 61 })).rejects.toThrow(refusal);
  await expect(run({ Born: 1996, Age: 61 }, { decision: "Days" })).rejects.toThrow(refusal);
  for (const Age of [30, null])
    expect(await run({ Born: 1996, Age })).toEqual({ result: { Age: 30, Days: 22 }, said: "" });
});

it("takes a service's input decision from the facts, unless it is the one asked for", async () => {
  const service = `<decisionService name="Leave">
    <outputDecision href="#Days"/><inputDecision href="#Age"/></decisionService>`;
  const run = (facts, options?) => runBytes("m.dmn", model(...LEAVE, service), facts, options);
  expect(await run({ Age: 61 })).toEqual({
    result: { Days: 27 },
    said: 'Decision "Age" is taken from the facts.',
  });
  await expect(run({ Born: 1996, Age: 61 }, { decision: "Age" })).rejects.toThrow(/works out 30/);
});

it("leaves a fact to the input that shares a decision's name", async () => {
  const shared = model(input("Price"), decision("Price", literal("Price * 2")));
  expect((await runBytes("m.dmn", shared, { Price: 4 })).result).toEqual({ Price: 8 });
});

it("names the inputs that the facts lack, and the facts that nothing reads", async () => {
  const { said } = await runBytes("m.dmn", model(...LEAVE), { born: 1996 });
  expect(said.split("\n")).toEqual([
    "The facts lack Born, so null was used.",
    "No decision that ran reads born from the facts.",
  ]);
});

it.each([
  ["<definitions>\n<decision>\n<context>", /Line 3 .*ends before its tags are closed. Save/],
  ["<definitions>\n<text>R&D</text></definitions>", /Line 2 .*Write it as &amp;/],
  ["<definitions><process/></definitions>", /not a DMN model. Choose the .dmn file/],
  ["", /The file is empty. Save/],
  [model(decision("D", table(["a"], ["b"], [["1"]]))), /column 2 \(D\): The rule needs one entry/],
])("names the place and the remedy for %j", async (text, message) => {
  await expect(runBytes("m.dmn", text, {})).rejects.toThrow(message);
});

it("names a file of --import that is missing", async () => {
  const run = runBytes("m.dmn", PARTLY, {}, { import: ["gone.dmn"] });
  await expect(run).rejects.toThrow("gone.dmn: There is no such file. Check the path.");
});
