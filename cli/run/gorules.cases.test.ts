import { runTest } from "@/lib/domain/rules/rule-tests/run-test";
import { importModel } from "@/lib/rules/imports/gorules/import-model";
import { sharedCases } from "@/lib/testing/shared-cases";
import { rule } from "@/lib/testing/rules";
import { Program } from "@engine/tree/program";
import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { runBytes } from "./testing/run-bytes";

const files = readdirSync(sharedCases("gorules")).filter((file) => file.endsWith(".json"));

it.each(files)("%s", async (file) => {
  const json = readFileSync(sharedCases("gorules", file), "utf8");
  const written = JSON.parse(json).tests;
  for (const { input, output } of written) {
    expect((await runBytes(file, json, input)).result).toEqual(output);
  }
  const { nodes, tests } = importModel(json);
  const program = Program.of({ rules: [rule(1, 1)], nodes });
  expect(program.problems()).toEqual([]);
  expect(tests).toHaveLength(written.length);
  for (const test of tests) {
    expect(await runTest(program, 1, { id: "", ...test })).toMatchObject({ status: "passed" });
  }
});
