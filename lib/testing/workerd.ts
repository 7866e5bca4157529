import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const WORKERD = fileURLToPath(new URL("workerd/node_modules/.bin/workerd", import.meta.url));

/** Runs the `test` handler of the first of these modules in a folder, and gives what it logged. */
export function runInWorkerd(folder: string, modules: string[]): string {
  const listed = modules.map((name) => `(name = "${name}", esModule = embed "${name}")`);
  const worker = `(modules = [${listed.join(", ")}], compatibilityDate = "2025-01-01")`;
  const config = `using Workerd = import "/workerd/workerd.capnp";
const config :Workerd.Config = (services = [(name = "main", worker = ${worker})]);`;
  writeFileSync(join(folder, "config.capnp"), config);
  const options = { cwd: folder, encoding: "utf8", maxBuffer: 1 << 28, stdio: "pipe" } as const;
  return execFileSync(WORKERD, ["test", "config.capnp"], options);
}
