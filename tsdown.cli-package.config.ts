import { defineConfig } from "tsdown";
import { ENGINE_BUNDLE } from "./engine/build/ahead.ts";
import { writeLicences } from "./scripts/licences.js";

const outDir = "cli-package/dist";

// The floe-cli package. Only `npm pack` needs it, so the usual build leaves it out.
export default defineConfig([
  {
    entry: { cli: "cli/light-main.ts", index: "cli/light-index.ts" },
    outDir,
    format: "esm",
    target: "node20",
    shims: true,
    dts: false,
    deps: { onlyBundle: false },
    hooks: { "build:done": () => writeLicences(`${outDir}/THIRD-PARTY-LICENSES.txt`) },
  },
  { ...ENGINE_BUNDLE, outDir },
]);
