import { decision, input, literal, model } from "@/lib/rules/imports/dmn/testing/models";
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
