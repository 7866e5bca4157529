#!/usr/bin/env node
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

const root = dirname(import.meta.dirname);
if (!existsSync(join(root, "dist", "cli.mjs"))) {
  console.error(`Floe is not built yet. Run "npm run build" in ${root}.`);
  process.exit(1);
}
process.env.FLOE_ROOT = root;
await import("../dist/cli.mjs");
