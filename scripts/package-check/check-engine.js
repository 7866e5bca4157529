import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { root } from "../project.js";
import { discountRule, FACTS } from "./discount-rule.js";
import { output } from "./scratch.js";

const program = (load) => `
  const { compileExpression, createEngine } = ${load}("floe-engine");
  const { connect } = ${load}("floe-engine/client");
  const { compileDrl } = ${load}("floe-engine/drools");
  const engine = createEngine();
  engine.load(${JSON.stringify(discountRule(10))});
  engine.run({ id: 1, facts: ${JSON.stringify(FACTS)} }).then(([{ facts }]) => {
    const five = compileExpression("qty * 2.5").evaluate({ qty: 2 });
    const { fired } = compileDrl('rule "always" when then end').fire();
    console.log(five, facts.price, fired[0], typeof connect);
  });`;

const TYPED_PROGRAM = `
  import { createEngine, defineLeaf } from "floe-engine";
  import { connect } from "floe-engine/client";
  import { compileDrl } from "floe-engine/drools";
  import { z } from "zod";
  const score = defineLeaf({
    name: "shop.Score",
    kind: "flow",
    fields: z.object({ key: z.string(), min: z.number() }),
    // @ts-expect-error: the schema types the fields
    setup: (fields) => fields.max,
    run: (roam, fields) => roam.getDeep(fields.key) >= fields.min,
  });
  const runs = createEngine({ leaves: [score] }).runSync({ id: 1 });
  export const state: string | null | undefined = runs[0]?.state;
  export const fired: string[] = compileDrl("").fire().fired;
  // @ts-expect-error: a client needs to know its app
  void connect({ store: "data/ice-data" });`;

/** Uses the engine in the project that has installed it: by import, by require and with types. */
export function checkEngine(folder) {
  for (const [file, load] of [
    ["use.mjs", "await import"],
    ["use.cjs", "require"],
  ]) {
    writeFileSync(join(folder, file), program(load));
    assert.equal(output(folder, process.execPath, file), "5 110 always function");
  }
  const typed = ["typed.mts", "typed.cts"];
  for (const file of typed) writeFileSync(join(folder, file), TYPED_PROGRAM);
  const tsc = join(root, "node_modules/.bin/tsc");
  output(folder, tsc, "--noEmit", "--strict", "--module", "nodenext", ...typed);
}
