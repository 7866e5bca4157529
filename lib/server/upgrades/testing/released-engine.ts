import { ROOT } from "@/lib/testing/server";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";

/** Builds `floe-engine` from the repository's history, and gives its folder. It needs a full clone. */
export function buildReleasedEngine(commit: string): string {
  // Under node_modules, it finds the packages that the engine depends on.
  const folder = join(ROOT, "node_modules/.cache/released", commit);
  const engine = join(folder, "engine");
  if (existsSync(join(engine, "dist/client.mjs"))) return engine;
  mkdirSync(folder, { recursive: true });
  const input = execFileSync("git", ["archive", commit, "engine"], {
    cwd: ROOT,
    maxBuffer: 2 ** 27,
  });
  execFileSync("tar", ["-x"], { cwd: folder, input });
  const entries = ["--entry.index", "src/index.ts", "--entry.client", "src/client/index.ts"];
  const options = ["--no-config", "--no-dts", "--format", "esm", "--log-level", "error"];
  execFileSync(join(ROOT, "node_modules/.bin/tsdown"), [...entries, ...options], { cwd: engine });
  return engine;
}
