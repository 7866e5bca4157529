import { SUB_DECISIONS } from "@/lib/rules/imports/gorules/testing/examples";
import {
  decision,
  expressions,
  modelOf,
  request,
  table,
} from "@/lib/rules/imports/gorules/testing/models";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { runFile } from "./run-file";
import { runBytes } from "./testing/run-bytes";

const run = (node, facts) => runBytes("model.json", modelOf([request(), node]), facts);

it("prints a GoRules model's output, which may be a list", async () => {
  const doubled = expressions("e", { twice: "n * 2" }, { executionMode: "loop" });
  expect((await run(doubled, [{ n: 2 }])).result).toEqual([{ n: 2, twice: 4 }]);
});

it("finds a sub-decision by its path from a folder above", async () => {
  const root = mkdtempSync(join(tmpdir(), "floe-models-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const [model, facts] = [join(root, "shop/order.json"), join(root, "facts.json")];
  mkdirSync(join(root, "shop"));
  writeFileSync(join(root, "shop/fee.json"), SUB_DECISIONS["fee.json"]);
  writeFileSync(model, modelOf([request(), decision("d", "shop/fee.json")]));
  writeFileSync(facts, '{"weight": 3}');
  expect(await runFile(model, { facts }, () => {})).toEqual({ fee: 4.5 });
});

it("names the node that fails, the model that is missing, and the row that never matches", async () => {
  await expect(run(expressions("Total", { x: "n + 1" }), {})).rejects.toThrow(
    /Node "Total": x: “\+”/,
  );
  await expect(run(decision("d", "no-such-model"), {})).rejects.toThrow(
    'calls the model "no-such-model"',
  );
  const { said } = await run(table("Rates", ["n"], ["x"], [["=> 1", "1"]]), {});
  expect(said).toContain('Node "Rates": ZEN never uses row 1');
});

it("names the row of an expression that cannot be read", async () => {
  const broken = expressions("Total", { net: "1", gross: "$.net + * 2" });
  await expect(run(broken, {})).rejects.toThrow('Node "Total": gross: Expected a value');
});

it("knows a model that was cut short before its edges", async () => {
  const whole = modelOf([request(), expressions("e", { x: "1" })]);
  const cut = whole.slice(0, whole.indexOf('"edges"'));
  await expect(runBytes("model.json", cut, {})).rejects.toThrow(/The model is not valid JSON/);
});
