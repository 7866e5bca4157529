import { readDroolsFile } from "@/lib/rules/imports/drools/import-rule-files";
import { DESCRIPTION_KEYS, runRules } from "@/lib/rules/imports/drools/run-rule-set";
import type { FireResult, Mappings } from "@engine/drools";
import { isObject } from "@engine/json";
import { resolve } from "node:path";
import { importModule } from "../folder/leaves-module";
import { parseFacts } from "./facts-file";
import { about, read } from "./read-file";
import { sheetOptionsOf, type RunOptions } from "./run-options";
import type { Tell } from "./run-tree";

/** Runs Drools files as one rule set, with the classes that `--classes` describes. */
export async function runDrools(
  paths: string[],
  options: RunOptions,
  tell: Tell,
): Promise<FireResult> {
  const { classes } = options;
  const input = await about(options.facts, async () => parseFacts(await read(options.facts), tell));
  const described = classes ? await about(classes, () => readDescriptions(classes, tell)) : {};
  const files = [];
  for (const name of new Set(paths)) {
    files.push({ name, text: await about(name, () => readRules(name, options, tell)) });
  }
  return runRules(files, input, described, tell);
}

async function readRules(path: string, options: RunOptions, tell: Tell): Promise<string> {
  const file = readDroolsFile(path, await read(path), sheetOptionsOf(options));
  if (!file)
    throw new Error("Only Drools files take --classes or run together, and this is not one.");
  file.notices.forEach((notice) => tell(notice));
  return file.text;
}

/** JSON, or a module, whose methods may be functions. */
async function readDescriptions(path: string, tell: Tell): Promise<Mappings> {
  const bytes = await read(path);
  const isModule = /\.[cm]?[jt]s$/.test(path);
  const found = isModule ? await importModule(resolve(path)) : parseFacts(bytes, tell);
  const described = [found, isObject(found) && found.default].find(
    (each) => isObject(each) && DESCRIPTION_KEYS.some((key) => key in each),
  );
  if (described) return described as Mappings;
  throw new Error(
    `It has none of ${DESCRIPTION_KEYS.join(", ")}. Put the descriptions under them.`,
  );
}
