import { readFileSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { Rolldown } from "tsdown";
import { PARTS } from "./browser-parts.ts";
import { laterHalf, presentHalf } from "./halves.ts";

const SOURCE = join(import.meta.dirname, "../src");
const [STAND_INS, PART, MODULES] = ["\0stand-ins:", "\0part:", "\0modules:"];
const LATER = ".later.ts";

interface Export {
  file: string;
  path: string;
  name: string;
}

const pathOf = (name: string): string => join(SOURCE, `${name}.ts`);
const quoted = (text: string): string => JSON.stringify(text);
const nameOf = (id: string): string =>
  relative(SOURCE, id).replaceAll(sep, "/").replace(/\.ts$/, "");

/** Each file that a part holds, whole or in part. */
const HELD = new Map(
  Object.entries(PARTS).flatMap(([part, { files, functions = {} }]) =>
    [...files, ...Object.keys(functions)].map(
      (file) => [file, { part, functions: functions[file] }] as const,
    ),
  ),
);

const isHeldWhole = (file: string): boolean => HELD.has(file) && !HELD.get(file)?.functions;

function isLater(id: string): boolean {
  if (id.startsWith("\0") || id.endsWith(LATER) || isHeldWhole(nameOf(id))) return true;
  return Object.values(PARTS).some(({ within }) => within?.test(nameOf(id)));
}

function partSource(part: string): string {
  return `import { Part } from ${quoted(pathOf("browser/stand-in"))};
    export default /* @__PURE__ */ new Part("${part}", () => import(${quoted(MODULES + part)}));`;
}

/** All that a part holds, in the order by which its stand-ins find it. */
async function contentOf(context: Rolldown.PluginContext, part: string): Promise<Export[]> {
  const held = [...HELD].filter(([, each]) => each.part === part);
  const lists = held.map(async ([file, { functions }]) => {
    const path = functions ? join(SOURCE, file + LATER) : pathOf(file);
    const names = functions ?? (await context.load({ id: path })).exports.toSorted();
    return names.map((name) => ({ file, path, name }));
  });
  return (await Promise.all(lists)).flat();
}

async function modulesSource(context: Rolldown.PluginContext, part: string): Promise<string> {
  const content = await contentOf(context, part);
  const lines = content.map(
    ({ path, name }, at) => `import { ${name} as e${at} } from ${quoted(path)};`,
  );
  const entries = content.map(({ name }, at) => `["${name}", e${at}]`);
  return `${lines.join("\n")}\nexport default [${entries.join()}];`;
}

async function standInsSource(context: Rolldown.PluginContext, file: string): Promise<string> {
  const { part } = HELD.get(file)!;
  const meanwhile = pathOf(
    part === "optimiser" ? "browser/without-optimiser" : "browser/meanwhile",
  );
  const { exports } = await context.load({ id: meanwhile });
  const source = readFileSync(pathOf(file), "utf8");
  const lines = (await contentOf(context, part)).map(({ name, file: home }, at) => {
    if (home !== file) return "";
    // Nothing can stand in for a number, a text or a pattern, so those are written again.
    const plain = new RegExp(`^export const ${name} = [-\\d"/].*;$`, "m").exec(source)?.[0];
    const instead = exports.includes(name) ? `meanwhile.${name}` : "";
    const standIn = `/* @__PURE__ */ part.standIn(${at}, ${instead})`;
    return plain ?? `export const ${name} = ${standIn};`;
  });
  return `import part from ${quoted(PART + part)};
    import * as meanwhile from ${quoted(meanwhile)};
    ${lines.join("\n")}`;
}

/** Gives the engine's first chunk stand-ins for what the parts hold, and a small zod. */
export const standIns: Rolldown.Plugin = {
  name: "stand-ins",
  async resolveId(specifier, importer) {
    if (specifier.startsWith("\0") || specifier.endsWith(LATER)) return specifier;
    if (specifier === "zod") return pathOf("browser/zod/index");
    if (!importer || isLater(importer)) return null;
    const found = await this.resolve(specifier, importer);
    return found && isHeldWhole(nameOf(found.id)) ? STAND_INS + nameOf(found.id) : found;
  },
  load(id) {
    if (id.startsWith(PART)) return partSource(id.slice(PART.length));
    if (id.startsWith(MODULES)) return modulesSource(this, id.slice(MODULES.length));
    if (id.startsWith(STAND_INS)) return standInsSource(this, id.slice(STAND_INS.length));
    const file = nameOf(id.replace(LATER, ".ts"));
    const functions = HELD.get(file)?.functions;
    if (!functions) return null;
    return id.endsWith(LATER)
      ? laterHalf(pathOf(file), functions)
      : presentHalf(pathOf(file), functions, STAND_INS + file);
  },
};
