import { readdirSync } from "node:fs";
import { basename, join } from "node:path";
import type { Rolldown, UserConfig } from "tsdown";
import { shortMembers } from "./short-members.ts";
import { standIns } from "./stand-ins.ts";

const ENTRIES = readdirSync(join(import.meta.dirname, "../src/browser/entries")).map((file) =>
  basename(file, ".ts"),
);

/** A file that names what it passes on would make esbuild load all that the file imports. */
const index: Rolldown.Plugin = {
  name: "index",
  generateBundle() {
    const source = ENTRIES.map((name) => `export * from "./${name}.mjs";\n`).join("");
    this.emitFile({ type: "asset", fileName: "browser/index.mjs", source });
  },
};

/** Only the editor reads the sentence that follows a function's signature. */
const withoutHelp: Rolldown.Plugin = {
  name: "without-help",
  transform: {
    filter: { id: /expression.builtins/ },
    handler: (code) => code.replace(/(\(\s*"[^"]*",\s*)"[^"]* [^"]*\."/g, '$1""'),
  },
};

/** The package for a browser's bundler: the same engine, with some of it fetched later. */
export const BROWSER: UserConfig = {
  name: "browser",
  entry: Object.fromEntries(
    ENTRIES.map((name) => [`browser/${name}`, `src/browser/entries/${name}.ts`]),
  ),
  format: "esm",
  target: "es2022",
  dts: false,
  minify: true,
  // As when a schema uses something of zod that browser/zod lacks.
  failOnWarn: true,
  checks: { pluginTimings: false },
  plugins: [standIns, withoutHelp, shortMembers(), index],
  deps: { alwaysBundle: ["zod"] },
  outputOptions: {
    chunkFileNames: "browser/[name]-[hash].mjs",
    // As one file, the engine stays one chunk in the application's bundle, which gzips best.
    codeSplitting: {
      groups: [
        { name: "define-leaf", test: /define-leaf/, priority: 1 },
        { name: "engine", test: /browser.create-engine/ },
      ],
    },
  },
};
