import { runRuleSet } from "@/lib/rules/imports/drools/run-rule-set";
import { readRuleFile } from "@/lib/rules/imports/tables/read-rule-file";
import { compileExpression } from "@engine/expression/index";
import { readExport } from "@engine/ice/exports";
import { isObject } from "@engine/json";
import { statSync } from "node:fs";
import { readRules } from "../folder/read-rules";
import { parseFacts, pathsIn } from "./facts-file";
import { about, read } from "./read-file";
import { runBook } from "./run-book";
import { runDmn } from "./run-dmn";
import { runModel } from "./run-model";
import { sheetOptionsOf, type RunOptions } from "./run-options";
import { runSheet } from "./run-sheet";
import { refuse, type Tell } from "./run-tree";

const NOT_AN_OBJECT = 'The facts must be a JSON object, such as {"total": 120}.';

/** What `floe run` prints for a file. A failure's message names the file and the remedy. */
export async function runFile(path: string, options: RunOptions, tell: Tell): Promise<unknown> {
  const input = await about(options.facts, async () => parseFacts(await read(options.facts), tell));
  if (statSync(path, { throwIfNoEntry: false })?.isDirectory()) {
    if (!isObject(input)) throw new Error(`${options.facts}: ${NOT_AN_OBJECT}`);
    return runBook(await readRules(path), options, input, tell);
  }
  const facts = pathsIn(input);
  const likelyWords = facts.flatMap(({ allowed = [] }) => allowed.map(String));
  const reading = { ...sheetOptionsOf(options), facts, likelyWords };

  return about(path, async () => {
    const bytes = await read(path);
    const file = readRuleFile(path, bytes, reading);
    if (options.leaves !== undefined && file.kind !== "export") {
      throw new Error("--leaves is for an export or a folder of rules, and this file is neither.");
    }
    if (options.rule !== undefined && file.kind !== "export") {
      throw new Error("--rule chooses among the rules of an export, and this file is not one.");
    }
    if ((options.decision ?? options.import) !== undefined && file.kind !== "dmn") {
      throw new Error("--decision and --import are for a DMN model, and this file is not one.");
    }
    if (file.kind === "drools") {
      file.notices.forEach((notice) => tell(notice));
      return runRuleSet(file.source, input, tell);
    }
    if (file.kind === "gorules") return runModel({ path, json: file.text }, input, tell);
    if (!isObject(input)) throw new Error(NOT_AN_OBJECT);
    if (file.kind === "aviator") return compileExpression(file.text).evaluate(input);
    if (file.kind === "sheet") return runSheet(file.workbook, reading, input, tell);
    if (file.kind === "dmn") return runDmn({ name: path, bytes }, options, input, tell);
    const book = readExport(file.text);
    refuse(book.problems.map(({ message }) => message));
    return runBook({ book }, options, input, tell);
  });
}
