import type { TestOutcome } from "@/lib/domain/rules/rule-tests/run-test";
import type { Suite } from "@/lib/rules/rule-tests/reports";
import type { StoreTestOptions } from "@/lib/rules/rule-tests/test-store";
import { printable } from "@engine/words";
import { Command, InvalidArgumentError } from "commander";
import { statSync } from "node:fs";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { isRulesFolder } from "../folder/folder-files";
import { LEAVES_OPTION, loadLeaves } from "../folder/leaves-module";
import { withStoreOptions } from "../setting-options";

interface TestOptions extends StoreTestOptions {
  junit?: string;
  leaves?: string;
}

function id(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError("Give an id, from 1.");
  return Number(text);
}

async function testFiles(path: string, { rule: only, leaves }: TestOptions): Promise<Suite[]> {
  const { readRules } = await import("../folder/read-rules");
  const { prepareTests } = await import("../folder/saved-tests");
  const { suites, errors } = prepareTests(await readRules(path), await loadLeaves(leaves));
  for (const error of errors) console.error(printable(error));
  if (errors.length > 0) process.exitCode = 1;
  const reports: Suite[] = [];
  for (const { rule, cases } of suites.filter(
    (suite) => suite.rule.id === (only ?? suite.rule.id),
  )) {
    const outcomes: TestOutcome[] = [];
    for (const { run } of cases) outcomes.push(await run());
    reports.push({ rule, outcomes });
  }
  if (reports.length > 0) return reports;
  throw new Error(
    `No tests were found in ${path}. Save one from the Try panel of a rule, or write one under "tests".`,
  );
}

async function testStoreAt(store: string | undefined, options: TestOptions): Promise<Suite[]> {
  if (options.leaves)
    throw new Error('--leaves is for an export, or a folder from "floe pull". Check the path.');
  if (store) process.env.FLOE_STORE = store;
  const { testStore } = await import("@/lib/rules/rule-tests/test-store");
  return testStore(options);
}

export function testCommand(): Command {
  return withStoreOptions(new Command("test"))
    .description("Run saved tests, with no server. Exits with 1 if any fails")
    .argument("[store]", 'a folder from "floe pull", an export, or a store, as with --store')
    .option("--app <id>", "only this app of a store", id)
    .option("--rule <id>", "only this rule", id)
    .option("--published", "test what is live in a store, and leave drafts aside")
    .option(...LEAVES_OPTION)
    .option("--junit <file>", "also write the results as JUnit XML")
    .action(async (path: string | undefined, options: TestOptions) => {
      const isFiles =
        path && (isRulesFolder(path) || statSync(path, { throwIfNoEntry: false })?.isFile());
      const suites = await (isFiles ? testFiles(path, options) : testStoreAt(path, options));
      const { junitReport, textReport } = await import("@/lib/rules/rule-tests/reports");
      console.log(textReport(suites));
      if (options.junit) {
        await mkdir(dirname(options.junit), { recursive: true });
        await writeFile(options.junit, junitReport(suites));
      }
      const outcomes = suites.flatMap((suite) => suite.outcomes);
      if (outcomes.some(({ status }) => status === "failed")) process.exitCode = 1;
    });
}
