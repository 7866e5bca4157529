import { importDmn } from "@/lib/rules/imports/dmn/import-dmn";
import { Model, type ModelFile } from "@/lib/rules/imports/dmn/model";
import { ImportError } from "@/lib/rules/imports/sheets/import-error";
import { checkFileSize } from "@/lib/rules/imports/sheets/limits";
import { memberOf } from "@engine/roam/path";
import { readdir, readFile } from "node:fs/promises";
import { dirname, join, resolve } from "node:path";
import { contradictions, mismatches } from "./dmn-facts";
import { about, read } from "./read-file";
import type { RunOptions } from "./run-options";
import { refuse, runTree, type Facts, type Tell } from "./run-tree";

/** The model in a file that merely lies beside the one to run, and need not be readable. */
async function neighbourAt(name: string): Promise<Model[]> {
  const bytes = await readFile(name).catch(() => undefined);
  try {
    checkFileSize(bytes?.length ?? 0);
    return bytes ? [new Model({ name, bytes })] : [];
  } catch (error) {
    if (error instanceof ImportError) return [];
    throw error;
  }
}

/** The files given with `--import`, and for any other import, those in the model's folder. */
async function filesFor(main: ModelFile, given: readonly string[]): Promise<ModelFile[]> {
  const named = await Promise.all(
    given.map(async (name) => ({ name, bytes: await about(name, () => read(name)) })),
  );
  const model = new Model(main);
  model.link([]);
  if (model.imports.length === 0 || main.name === "-") return [main, ...named];
  const folder = dirname(main.name);
  const paths = (await readdir(folder))
    .filter((name) => /\.dmn$/i.test(name))
    .map((name) => join(folder, name));
  const others = paths.filter((path) => resolve(path) !== resolve(main.name));
  const known = named.map((file) => new Model(file).namespace);
  const beside = (await Promise.all(others.map(neighbourAt))).flat();
  return [
    main,
    ...named,
    ...beside.filter((it) => !known.includes(it.namespace)).map(({ file }) => file),
  ];
}

/** Each decision's result. One that cannot be taken is left out, and named on the side. */
export async function runDmn(
  main: ModelFile,
  options: RunOptions,
  facts: Facts,
  tell: Tell,
): Promise<Facts> {
  const files = await filesFor(main, options.import ?? []);
  const choice = { model: main.name, decision: options.decision, sent: Object.keys(facts) };
  const { nodes, decisions, workedOut, reads, notices, problems } = importDmn(files, choice);
  if (decisions.length === 0) refuse(problems);
  [...problems, ...notices].forEach((line) => tell(line));
  const run = await runTree(nodes, facts);
  refuse(contradictions(workedOut, facts, run.facts));
  mismatches({ workedOut, reads }, facts).forEach((line) => tell(line));
  return Object.fromEntries(decisions.map(({ name, key }) => [name, memberOf(run.facts, key)]));
}
