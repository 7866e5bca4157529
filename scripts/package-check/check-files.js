import assert from "node:assert/strict";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../project.js";
import { discountRule, FACTS } from "./discount-rule.js";
import { output } from "./scratch.js";

const LEAVES = `
  import { defineLeaf } from "floe-engine";
  export const inStock = defineLeaf({ name: "shop.InStock", kind: "flow", run: () => true });`;

const SAVED_TESTS = `
  import { savedTests } from "floe-cli";
  import { test } from "vitest";
  import { inStock } from "./leaves.js";
  for (const { name, run } of await savedTests("rules", { leaves: [inStock] })) test(name, run);`;

const TYPED_PROGRAM = `
  import { savedTests } from "floe-cli";
  import { createEngine } from "floe-engine";
  import type { Rules } from "./rules.js";
  const engine = createEngine<Rules>();
  const [run] = engine.runSync({ scene: "checkout", facts: { order: { total: 120 } } });
  export const discount: number | undefined = run?.facts.discount;
  export const tests: Promise<{ name: string }[]> = savedTests("rules");
  // @ts-expect-error: no rule has this scene
  engine.runSync({ scene: "chekout" });`;

/** Takes a rule through files and back, in a project with floe-engine and floe-cli, and no server. */
export async function checkFiles(folder, url, token, post) {
  for (const heavy of ["floe", "next", "react", "libsql"])
    assert.ok(!existsSync(join(folder, "node_modules", heavy)), `floe-cli installs ${heavy}.`);
  const tool = (name, ...args) => output(folder, join(folder, "node_modules/.bin", name), ...args);
  const write = (file, text) => writeFileSync(join(folder, file), text);
  const server = ["--url", url, "--token", token];
  const own = ["--leaves", "leaves.ts"];

  const { id } = await post(`${url}/api/apps`, { name: "In git" }, token);
  const app = `${url}/api/apps/${id}`;
  await post(`${app}/import?publish=true`, discountRule(10, ["shop.InStock", {}]), token);
  tool("floe", "pull", "rules", "--app", String(id), ...server);

  const file = "rules/rules/unnamed.json";
  const rule = JSON.parse(readFileSync(join(folder, file), "utf8").replace('"10"', '"15"'));
  const expect = { state: "TRUE", facts: { discount: 15, price: 105 } };
  write(file, JSON.stringify({ ...rule, tests: [{ name: "A mug", facts: FACTS, expect }] }));
  write("leaves.ts", LEAVES);
  write("order.json", JSON.stringify(FACTS));
  write("rules.test.js", SAVED_TESTS);
  write("typed.ts", TYPED_PROGRAM);
  assert.equal(
    JSON.parse(tool("floe", "run", "rules", "--facts", "order.json", ...own)).price,
    105,
  );
  assert.match(tool("floe", "test", "rules", ...own), /pass {2}A mug/);
  assert.equal(JSON.parse(tool("vitest", "run", "--reporter", "json")).numPassedTests, 2);
  tool("floe", "types", "rules", "--out", "rules.ts");
  const tsc = join(root, "node_modules/.bin/tsc");
  output(folder, tsc, "--noEmit", "--strict", "--module", "nodenext", "typed.ts");

  assert.match(tool("floe", "diff", "rules", ...server), /10 → 15/);
  assert.match(tool("floe", "push", "rules", "--publish", ...server), /Published version 2/);
  assert.match(tool("floe", "diff", "rules", ...server), /No changes/);
}
