import { isObject } from "@engine/json";
import type { Leaf } from "@engine/leaves/define-leaf";
import type { EngineOptions } from "@engine/tree/options";
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

/** What an application adds to the engine. */
export type OwnCode = Pick<EngineOptions, "leaves" | "expressions">;

/** The flags and the help of the option that names such a module. */
export const LEAVES_OPTION = [
  "--leaves <module>",
  "a module that exports your application's own leaves",
] as const;

/**
 * Loads the leaves that a module exports: one by one, in lists, or as the engine's options, whose
 * `expressions` hold the application's own functions.
 */
export async function loadLeaves(file: string | undefined): Promise<OwnCode> {
  return file === undefined ? {} : (await loadModule(file)).own;
}

/** The same, with all that the module exports. */
export async function loadModule(file: string): Promise<{ own: OwnCode; exported: object }> {
  if (!existsSync(file)) throw new Error(`${file}: There is no such file. Check --leaves.`);
  const exported = await importModule(resolve(file)).catch((error: unknown) => {
    const reason = error instanceof Error ? error.message : String(error);
    throw new Error(`${file} cannot be loaded: ${reason}`, { cause: error });
  });
  // What a CommonJS module exports lies under `default`, and its own default below that.
  const below = isObject(exported.default) ? exported.default : {};
  const holders = [exported, below, isObject(below.default) ? below.default : {}];
  const leaves = [...new Set(holders.flatMap(Object.values).flat().filter(isLeaf))];
  const expressions = holders.map((holder) => holder.expressions).find(isObject);
  if (leaves.length > 0 || expressions) return { own: { leaves, expressions }, exported };
  throw new Error(`${file} exports no leaf. Export what defineLeaf returns, or a list of those.`);
}

function isLeaf(value: unknown): value is Leaf {
  if (!isObject(value)) return false;
  return typeof value.name === "string" && "kind" in value && typeof value.run === "function";
}

type Exports = Record<string, unknown>;

/** TypeScript goes through the project's own tsx, if it has one, and else is left to Node. */
export async function importModule(path: string): Promise<Exports> {
  const url = pathToFileURL(path).href;
  const tsx = /\.[cm]?ts$/.test(path) ? tsxBeside(path) : undefined;
  if (tsx) return ((await import(tsx)) as Tsx).tsImport(url, url);
  return (import(url) as Promise<Exports>).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ERR_UNKNOWN_FILE_EXTENSION") throw error;
    throw new Error('This Node cannot run it. Run "npm install -D tsx", or name the built file.');
  });
}

interface Tsx {
  tsImport(url: string, from: string): Promise<Exports>;
}

/** The address of its ES module, since the CommonJS one cannot find its own loader. */
function tsxBeside(path: string): string | undefined {
  try {
    const file = createRequire(path).resolve("tsx/esm/api");
    return pathToFileURL(file.replace(/\.cjs$/, ".mjs")).href;
  } catch {
    return undefined;
  }
}
