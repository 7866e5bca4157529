import { execFileSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { peer } from "./peers.js";

const path = (relative) => fileURLToPath(new URL(relative, import.meta.url));

/** Bundles the engine of a commit, or of the working tree, and gives the file's address. */
export async function bundledEngine(commit) {
  const folder = path(`node_modules/.engines/${commit ?? "present"}/`);
  const { buildSync } = await peer("esbuild");
  mkdirSync(folder, { recursive: true });
  if (commit) {
    const input = execFileSync("git", ["archive", commit, "engine/src"], {
      cwd: path(".."),
      maxBuffer: 1e8,
    });
    execFileSync("tar", ["-x", "-C", folder], { input });
  }
  buildSync({
    entryPoints: [commit ? `${folder}engine/src/index.ts` : path("../engine/src/index.ts")],
    outfile: `${folder}index.mjs`,
    bundle: true,
    format: "esm",
    target: "es2022",
    packages: "external",
  });
  return `${folder}index.mjs`;
}
