import { existsSync } from "node:fs";
import { join } from "node:path";
import { root, tool, whenChanged } from "./project.js";
import { writeLicences } from "./licences.js";

const SOURCES = [
  ...["app", "cli", "components", "engine/src", "engine/build", "lib", "public"],
  ...["next.config.js", "postcss.config.js", "tsconfig.json", "tsdown.config.ts"],
  ...["engine/tsdown.config.ts", "engine/package.json", "package.json"],
];
const OUTPUTS = ["engine/dist/index.mjs", "dist/cli.mjs", ".next/BUILD_ID"];

// `npm pack --json` runs this too, and its standard output must stay JSON.
const toStderr = { stdio: ["inherit", 2, 2] };
const force =
  process.argv.includes("--force") || OUTPUTS.some((path) => !existsSync(join(root, path)));

function build() {
  console.error("Building Floe…");
  tool("tsdown", ["--log-level", "error"], { ...toStderr, cwd: join(root, "engine") });
  tool("tsdown", ["--log-level", "error"], toStderr);
  tool("next", ["build"], toStderr);
  writeLicences(join(root, "dist/THIRD-PARTY-LICENSES.txt"));
}

whenChanged("dist/sources.sha256", SOURCES, build, { force });
