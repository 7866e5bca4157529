import { readdirSync } from "node:fs";
import type { UserConfig } from "tsdown";
import { shortMembers } from "./short-members.ts";

const INSIDE = "lib/rules/build/inside";

/** How lib/rules/build/inside and the engine become the one file that `floe build` reads. */
export const ENGINE_BUNDLE = {
  entry: { "engine-to-build-with": `${INSIDE}/index.ts` },
  format: "esm",
  platform: "neutral",
  target: "es2022",
  fixedExtension: true,
  dts: false,
  checks: { pluginTimings: false },
  plugins: [shortMembers(readdirSync(INSIDE).map((file) => `${INSIDE}/${file}`))],
  deps: { onlyBundle: false, neverBundle: [/^quickjs-/, /^@jitl\//] },
  outputOptions: { comments: false, codeSplitting: false },
} satisfies UserConfig;
