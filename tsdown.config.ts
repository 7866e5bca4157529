import { readdirSync } from "node:fs";
import { basename } from "node:path";
import { defineConfig } from "tsdown";
import { ENGINE_BUNDLE } from "./engine/build/ahead.ts";

const workers = readdirSync("lib", { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".worker.ts"))
  .map((file) => [basename(file, ".ts"), `lib/${file}`]);

// What runs outside Next's bundle: the command and the workers.
const command = defineConfig({
  entry: {
    cli: "cli/main.ts",
    "tasks.worker": "cli/tasks.worker.ts",
    ...Object.fromEntries(workers),
  },
  format: "esm",
  target: "node20",
  shims: true,
  dts: false,
  deps: { onlyBundle: false },
  copy: ["swagger-ui-bundle.js", "swagger-ui.css", "LICENSE", "NOTICE"].map((file) => ({
    from: `node_modules/swagger-ui-dist/${file}`,
    to: "dist/swagger",
  })),
});

export default defineConfig([command, ENGINE_BUNDLE]);
