import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";

/** Unpacks the engine's tarball into a folder, as installing it would. */
export function installEngine(folder) {
  const into = join(folder, "node_modules/floe-engine");
  mkdirSync(into, { recursive: true });
  const flags = ["--ignore-scripts", "--silent", "--pack-destination", folder];
  const tarball = execFileSync("npm", ["pack", "./engine", ...flags], { encoding: "utf8" }).trim();
  execFileSync("tar", ["-xf", join(folder, tarball), "-C", into, "--strip-components=1"]);
}

/** Bundles for a browser. `first` is the gzipped size of all that loads before the entry runs. */
export function bundle(folder, name, contents, splitting) {
  const { outputs } = buildSync({
    stdin: { contents, resolveDir: folder },
    absWorkingDir: folder,
    nodePaths: [resolve("node_modules")],
    outdir: name,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    minify: true,
    platform: "browser",
    format: "esm",
    splitting,
    metafile: true,
  }).metafile;
  const files = new Set([`${name}/stdin.mjs`]);
  for (const file of files)
    for (const { kind, path } of outputs[file].imports)
      if (kind === "import-statement") files.add(path);
  const sizes = Array.from(files, (file) => gzipSync(readFileSync(join(folder, file))).length);
  return { entry: join(folder, name, "stdin.mjs"), files, first: sizes.reduce((a, b) => a + b) };
}
