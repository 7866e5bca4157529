import type { UserConfig } from "tsdown";

/** How `inside/` and the engine become the one file that `floe build` reads. */
export const ENGINE_BUNDLE = {
  entry: { "engine-to-build-with": "lib/rules/build/inside/index.ts" },
  format: "esm",
  platform: "neutral",
  target: "es2022",
  fixedExtension: true,
  dts: false,
  deps: { onlyBundle: false, neverBundle: [/^quickjs-/, /^@jitl\//] },
  outputOptions: { comments: false, codeSplitting: false },
} satisfies UserConfig;
