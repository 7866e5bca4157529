import { scratchFolder } from "@/lib/rules/build/testing/scratch-folder";
import { SHOP_RULES } from "@/lib/server/examples/shop-rules";
import { writeExport } from "@engine/ice/exports";
import { group, leaf, rule } from "@engine/testing/builders";
import { spawnSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";

function project(files) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(cwd, name), content.nodes ? JSON.stringify(writeExport(content)) : content);
  const node = (...args) => spawnSync(process.execPath, args, { cwd, encoding: "utf8" });
  return { cwd, node, floe: (...args) => node(resolve("bin/floe.js"), ...args) };
}

const USE = `import { run, runSync } from "./out/rules.mjs";
const [discount] = runSync({ scene: "checkout", facts: { order: { total: 120 } } });
console.log(discount?.facts.discount, (await run({ id: 3 }))[0]?.facts);`;

const WRONG = `import { runSync } from "./out/rules.mjs";
const amount: number | undefined = runSync({ scene: "checkout" })[0]?.facts.discountPercent;
// @ts-expect-error
runSync({ scene: "chekout", facts: { order: { total: amount } } });`;

test("it writes a module with types, which imports the application's leaves", () => {
  const { node, floe } = project({
    "export.json": {
      rules: [...SHOP_RULES.rules, rule(3, 20)],
      nodes: [...SHOP_RULES.nodes, leaf(20, "shop.Mark")],
    },
    "my #leaves.mjs":
      'export default [{ name: "shop.Mark", kind: "none", run: (roam) => roam.put("a", 1) }]',
    "use.mjs": USE,
    "wrong.mts": WRONG,
  });
  const built = floe(
    "build",
    "export.json",
    "--out",
    "out/rules.mjs",
    "--leaves",
    "my #leaves.mjs",
  );
  expect(built).toMatchObject({ stdout: "Wrote out/rules.mjs and out/rules.d.mts.\n", stderr: "" });
  expect(node("--disallow-code-generation-from-strings", "use.mjs").stdout).toBe("12 { a: 1 }\n");
  const strictly = [
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "nodenext",
    "--types",
    "node",
  ];
  expect(node("node_modules/typescript/bin/tsc", ...strictly, "wrong.mts").stdout).toBe("");
});

test("it names each place that cannot be built, and writes nothing", () => {
  const script = leaf(
    2,
    "floe.Script",
    { language: "aviator", source: "eval(a)" },
    { name: "Run it" },
  );
  const { cwd, floe } = project({
    "export.json": {
      rules: [rule(1, 1, { name: "Fees" })],
      nodes: [group(1, "all", [2, 3]), script, leaf(3, "shop.Mark")],
    },
  });
  const { status, stderr } = floe("build", "export.json", "--out", "rules.mjs");
  expect(status).toBe(1);
  expect(stderr).toMatch(/^export.json, rule 1 \(Fees\), node 3: error: .*"shop.Mark".*--leaves/m);
  expect(stderr).toMatch(/^export.json, rule 1 \(Fees\), node 2 \(Run it\): error: .* calls eval/m);
  expect(existsSync(join(cwd, "rules.mjs"))).toBe(false);
});
