#!/usr/bin/env node
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";

/** Both packages have this command, and npm links either. The whole one must then be what runs. */
function wholeFloe() {
  try {
    return pathToFileURL(createRequire(import.meta.url).resolve("floe/bin/floe.js")).href;
  } catch {
    return undefined;
  }
}

process.env.FLOE_ROOT = import.meta.dirname;
await import(wholeFloe() ?? "./dist/cli.mjs");
