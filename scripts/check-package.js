import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { checkEngine } from "./package-check/check-engine.js";
import { checkMainJob } from "./package-check/check-main-job.js";
import { clearAway, newProject, output, pack, useNode } from "./package-check/scratch.js";
import { install, root } from "./project.js";

// Installs what would be released into new projects, and does the main job with it.

/** The oldest that the engine takes. It must share the project's copy, or schemas fail to type. */
const OLDEST_ZOD = "zod@4.0.17";

const { devDependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const TOOLS = ["vitest", "tsx"].map((name) => `${name}@${devDependencies[name]}`);

/** Next reaches the packages that it will not bundle through links, which no tarball keeps. */
function checkNothingIsLinked() {
  const links = join(root, ".next/node_modules");
  const linked = existsSync(links) ? readdirSync(links) : [];
  assert.deepEqual(linked, [], "Load these with loadPackage, from lib/platform/unbundled.ts.");
}

function checkLicences(project) {
  const text = readFileSync(
    join(project, "node_modules/floe/dist/THIRD-PARTY-LICENSES.txt"),
    "utf8",
  );
  for (const name of ["@e965/xlsx", "@fontsource-variable/inter", "@xyflow/system", "re2js"])
    assert.ok(text.includes(`\n${name} `), `The package lacks the licence of ${name}.`);
}

try {
  install();
  const engine = pack(join(root, "engine"), 2);
  const examples = {
    service: newProject("service", [engine, OLDEST_ZOD], join(root, "examples/service")),
    next: newProject("next", [engine], join(root, "examples/next")),
  };
  checkEngine(examples.service);
  const cli = pack(join(root, "cli-package"), 3);
  const light = newProject("light", [engine, cli, ...TOOLS]);
  output(examples.next, "npm", "run", "build");

  const floe = pack(root, 12);
  checkNothingIsLinked();
  const fromTarball = newProject("from-tarball", [floe]);
  checkLicences(fromTarball);
  for (const file of ["tutorial.md", "images/tutorial-change.png"]) {
    assert.ok(existsSync(join(fromTarball, "node_modules/floe/docs", file)), `Help lacks ${file}.`);
  }
  await checkMainJob(fromTarball, examples, light);
  // Git gives the last commit, not the working tree.
  await checkMainJob(newProject("from-git", [`git+${pathToFileURL(root)}`]), examples);
  useNode(/^FROM node:(\d+)/.exec(readFileSync(join(root, "Dockerfile"), "utf8"))[1]);
  await checkMainJob(newProject("on-the-images-node", [floe]), examples);
  console.log(
    "The tarballs of the engine, the command and Floe, and a git install all do the main job.",
  );
} finally {
  await clearAway();
}
