import { importDmn } from "@/lib/rules/imports/dmn/import-dmn";
import { runRuleSet } from "@/lib/rules/imports/drools/run-rule-set";
import { ImportError } from "@/lib/rules/imports/sheets/import-error";
import type { Workbook } from "@/lib/rules/imports/sheets/sheet";
import { importSheet } from "@/lib/rules/imports/tables/import-sheet";
import { oneLeafTree } from "@/lib/rules/imports/tables/preview";
import { readRuleFile } from "@/lib/rules/imports/tables/read-rule-file";
import type { SheetOptions } from "@/lib/rules/imports/tables/sheet-options";
import { readExport } from "@engine/ice/exports";
import { isObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { memberOf } from "@engine/roam/path";
import { isLookup } from "@engine/lookups/names";
import type { Rule, RuleBook, RuleNode } from "@engine/tree/model";
import { Program } from "@engine/tree/program";
import type { RuleRun } from "@engine/tree/request";
import { RuleError } from "@engine/tree/rule-error";
import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { parseFacts, pathsIn } from "./facts-file";
import { sheetOptionsOf, type RunOptions } from "./run-options";

/** Receives what is not the result: notices, and what rules print. */
type Tell = (line: string) => void;
type Facts = Record<string, unknown>;

const PROBLEMS_SHOWN = 10;

/** What `floe run` prints for a file. A failure's message names the file and the remedy. */
export async function runFile(path: string, options: RunOptions, tell: Tell): Promise<unknown> {
  const input = await about(options.facts, async () => parseFacts(await read(options.facts), tell));
  const paths = pathsIn(input);
  const likelyWords = paths.flatMap(([, value]) => (typeof value === "string" ? [value] : []));
  const reading = { ...sheetOptionsOf(options), facts: paths.map(([fact]) => fact), likelyWords };

  return about(path, async () => {
    const bytes = await read(path);
    const file = readRuleFile(path, bytes, reading);
    if (options.rule !== undefined && file.kind !== "export") {
      throw new Error("--rule chooses among the rules of an export, and this file is not one.");
    }
    if (file.kind === "drools") {
      file.notices.forEach((notice) => tell(notice));
      return runRuleSet(file.source, input, tell);
    }
    if (!isObject(input))
      throw new Error('The facts must be a JSON object, such as {"total": 120}.');
    if (file.kind === "sheet") return runSheet(file.workbook, reading, input, tell);
    if (file.kind === "dmn") return runDmn(bytes, input, tell);
    return runExport(file.text, options.rule, input, tell);
  });
}

async function read(path: string): Promise<Buffer> {
  try {
    return await (path === "-" ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    const reason = code === "ENOENT" ? "There is no such file." : `It cannot be read (${code}).`;
    throw new Error(`${reason} Check the path.`, { cause: error });
  }
}

async function about<T>(path: string, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof Error)) throw error;
    const question = error instanceof ImportError ? error.question : undefined;
    const flag = question && `--${question.option.replace(/[A-Z]/g, (c) => `-${c.toLowerCase()}`)}`;
    const choices = question?.choices.map(({ value, label }) => `\n  ${flag} ${value}    ${label}`);
    const remedy = flag
      ? ` Settle it with ${flag}${choices?.length ? `:${choices.join("")}` : "."}`
      : "";
    throw new Error(`${path}: ${error.message}${remedy}`, { cause: error });
  }
}

function refuse(problems: readonly string[]): void {
  if (problems.length === 0) return;
  const more = problems.length > PROBLEMS_SHOWN ? ["There are more problems."] : [];
  throw new Error([...problems.slice(0, PROBLEMS_SHOWN), ...more].join("\n"));
}

async function runSheet(
  workbook: Workbook,
  options: SheetOptions,
  facts: Facts,
  tell: Tell,
): Promise<Facts> {
  const { table, notices, problems } = importSheet(workbook, options);
  notices.forEach((notice) => tell(notice));
  refuse(problems);
  const run = await runTree(oneLeafTree(LEAF.table, table), facts);
  for (const { path, missing } of run.steps?.flatMap((step) => step.reads ?? []) ?? []) {
    if (missing) tell(`The table reads "${path}", which is missing from the facts.`);
  }
  if (run.state === "FALSE") tell("No row matches these facts.");
  return run.facts;
}

async function runDmn(bytes: Uint8Array, facts: Facts, tell: Tell): Promise<Facts> {
  const { nodes, decisions, notices } = importDmn(bytes);
  notices.forEach((notice) => tell(notice));
  const run = await runTree(nodes, facts);
  return Object.fromEntries(decisions.map(({ name, key }) => [name, memberOf(run.facts, key)]));
}

async function runTree(nodes: RuleNode[], facts: Facts): Promise<RuleRun> {
  const rule: Rule = { id: 1, name: "", root: 1, scenes: [], folder: "", enabled: true, debug: 0 };
  try {
    const [run] = await Program.of({ rules: [rule], nodes }).run({ id: 1, facts, explain: true });
    return run!;
  } catch (error) {
    if (!(error instanceof RuleError)) throw error;
    // The rule and its ids were made up here, and would mean nothing to the reader.
    const name = nodes.find(({ id }) => id === error.node)?.name;
    const reason = error.cause instanceof Error ? error.cause.message : error.message;
    throw new Error(name ? `Decision "${name}": ${reason}` : reason, { cause: error });
  }
}

async function runExport(
  text: string,
  wanted: string | undefined,
  facts: Facts,
  tell: Tell,
): Promise<Facts> {
  const book = readExport(text);
  refuse(book.problems.map(({ message }) => message));
  const rule = chooseRule(book, wanted);
  const program = Program.of(book, { logger: (entry) => tell(JSON.stringify(entry)) });
  // A leaf that only the application has stops the run if it is reached, and not before.
  const problems = program
    .problems()
    .filter(
      (problem) =>
        problem.rule === rule.id && problem.severity === "error" && problem.code !== "unknown_leaf",
    );
  refuse(problems.map(({ message }) => message));
  const [run] = await program.run({ id: rule.id, facts });
  if (!run) throw new Error(`Rule ${rule.id} is switched off. Choose another with --rule.`);
  run.logs?.forEach((line) => tell(line));
  if (run.state === null) tell(`Rule ${rule.id} did not run: it is outside its time window.`);
  return run.facts;
}

function chooseRule({ rules }: RuleBook, wanted: string | undefined): Rule {
  const rule =
    wanted === undefined
      ? rules.find((each) => !isLookup(each))
      : (rules.find(({ id }) => String(id) === wanted) ??
        rules.find(({ name }) => name === wanted));
  if (rule) return rule;
  if (rules.length === 0) throw new Error('It holds no rule. An export has "bases" and "confs".');
  const names = rules.slice(0, 20).map(({ id, name }) => `${id} (${name})`);
  throw new Error(`It has no rule "${wanted}". Its rules are: ${names.join(", ")}.`);
}
