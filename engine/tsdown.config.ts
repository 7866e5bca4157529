import { defineConfig } from "tsdown";
import { BROWSER } from "./build/browser.ts";

const everywhereElse = defineConfig({
  entry: { index: "src/index.ts", client: "src/client/index.ts", drools: "src/drools/index.ts" },
  format: ["esm", "cjs"],
  target: "es2022",
  dts: true,
  // Left in the one entry that uses them, the bundler's helpers make the CommonJS files a loop.
  outputOptions: { codeSplitting: { groups: [{ name: "helpers", test: /rolldown[/:]runtime/ }] } },
});

export default defineConfig([everywhereElse, BROWSER]);
