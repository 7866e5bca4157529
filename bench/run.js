// npm run bench -- [--no-build] [suite...]
import { execFileSync, spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import { availableParallelism, cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  options: { "no-build": { type: "boolean" } },
  allowPositionals: true,
});
const suites = readdirSync(new URL("suites", import.meta.url))
  .filter((file) => file.endsWith(".js"))
  .map((file) => file.slice(0, -".js".length));

const unknown = positionals.find((name) => !suites.includes(name));
if (unknown) {
  console.error(`There is no suite "${unknown}". Choose from: ${suites.join(", ")}.`);
  process.exit(2);
}
if (!values["no-build"]) {
  const build = fileURLToPath(new URL("../scripts/build.js", import.meta.url));
  execFileSync(process.execPath, [build], { stdio: "inherit" });
}

console.log(`Node ${process.version}, ${availableParallelism()} × ${cpus()[0]?.model}`);
for (const name of positionals.length > 0 ? positionals : suites) {
  // A process for each suite, so that what V8 learnt in one cannot slow the next.
  const suite = JSON.stringify(new URL(`suites/${name}.js`, import.meta.url));
  const script = `import(${suite}).then((suite) => suite.default())`;
  const { status } = spawnSync(process.execPath, ["--expose-gc", "-e", script], {
    stdio: "inherit",
  });
  if (status !== 0) process.exitCode = 1;
}
