import { createEngine } from "@engine/engine";
import { writeExport } from "@engine/ice/exports";
import { rule } from "@engine/testing/builders";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { buildModule } from "../build-module";
import { Blueprint } from "../image/realm";
import { outcomesOf } from "./outcomes.js";
import * as app from "./own-code.js";
import { scratchFolder } from "./scratch-folder";

// A suite is a book of rules with requests for it.

export const APP = { specifier: "./own-code.js", exports: app, options: { ...app } };
export const MODULES = ["main.mjs", "rules.mjs", "outcomes.js", "own-code.js"];

let blueprint;

export function build(book, application?) {
  blueprint ??= new Blueprint(readFileSync("dist/engine-to-build-with.mjs", "utf8"));
  return buildModule(blueprint, { book }, application);
}

/** A rule for each leaf, which `make` gets the id for. */
export function suiteOfLeaves(cases, make, factsOf) {
  const nodes = cases.map((each, at) => make(each, at + 1));
  const requests = cases.map((each, at) => ({ id: at + 1, facts: factsOf(each) }));
  return { book: { rules: nodes.map(({ id }) => rule(id, id)), nodes }, requests };
}

/** Several suites as one, with ids and scenes kept apart. None may call a rule. */
export function joined(suites) {
  let offset = 0;
  const moved = suites.map(({ book, requests }) => {
    const by = offset;
    offset += Math.max(...[...book.rules, ...book.nodes].map(({ id }) => id)) + 1000;
    const id = (old) => (old > 0 ? old + by : old);
    const scene = (name) => name && `${by} ${name}`;
    return {
      rules: book.rules.map((it) => ({
        ...it,
        id: id(it.id),
        root: id(it.root),
        scenes: it.scenes.map(scene),
      })),
      nodes: book.nodes.map((it) => ({
        ...it,
        id: id(it.id),
        guard: id(it.guard),
        children: it.children?.map(id),
      })),
      requests: requests.map((it) => ({
        ...it,
        id: id(it.id),
        nid: id(it.nid),
        scene: scene(it.scene),
      })),
    };
  });
  const all = (key) => moved.flatMap((each) => each[key]);
  return { book: { rules: all("rules"), nodes: all("nodes") }, requests: all("requests") };
}

/** Builds the suite, has `run` start main.mjs in a folder, and compares what it logs. */
export async function expectSameAnswers({ book, requests }, run, reviver?) {
  const { source, problems } = build(book, APP);
  expect(problems.filter(({ code }) => code === "not_buildable")).toEqual([]);
  const folder = scratchFolder();
  for (const name of MODULES.slice(2))
    copyFileSync(new URL(name, import.meta.url), join(folder, name));
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "rules.mjs"), source);
  writeFileSync(join(folder, "main.mjs"), mainOf(requests));
  const built = JSON.parse(run(folder));

  const engine = createEngine({ ...app, logger() {} });
  engine.load(writeExport(book));
  const expected = await outcomesOf(engine, requests);
  expect(built).toHaveLength(requests.length);
  for (const [at, outcome] of expected.entries()) {
    if (built[at] === outcome) continue;
    const [found, wanted] = [built[at], outcome].map((text) => JSON.parse(text, reviver));
    expect(found, JSON.stringify(requests[at])).toEqual(wanted);
  }
  return expected.map((outcome) => JSON.parse(outcome));
}

function mainOf(requests) {
  return `import * as rules from "./rules.mjs";
import { outcomesOf } from "./outcomes.js";
console.info = () => {};
const requests = JSON.parse(${JSON.stringify(JSON.stringify(requests))});
export default { test: async () => console.log(JSON.stringify(await outcomesOf(rules, requests))) };`;
}
