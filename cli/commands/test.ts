import type { StoreTestOptions } from "@/lib/rules/rule-tests/test-store";
import { Command, InvalidArgumentError } from "commander";
import { mkdir, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { withStoreOptions } from "../setting-options";

function id(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError("Give an id, from 1.");
  return Number(text);
}

export function testCommand(): Command {
  return withStoreOptions(new Command("test"))
    .description("Run the saved tests in a store, with no server. Exits with 1 if any fails")
    .argument("[store]", "the store folder, as with --store")
    .option("--app <id>", "only this app", id)
    .option("--rule <id>", "only this rule", id)
    .option("--published", "test what is live, and leave drafts aside")
    .option("--junit <file>", "also write the results as JUnit XML")
    .action(async (store: string | undefined, options: StoreTestOptions & { junit?: string }) => {
      if (store) process.env.FLOE_STORE = store;
      const { testStore } = await import("@/lib/rules/rule-tests/test-store");
      const { junitReport, textReport } = await import("@/lib/rules/rule-tests/reports");
      const suites = await testStore(options);
      console.log(textReport(suites));
      if (options.junit) {
        await mkdir(dirname(options.junit), { recursive: true });
        await writeFile(options.junit, junitReport(suites));
      }
      const outcomes = suites.flatMap((suite) => suite.outcomes);
      if (outcomes.some(({ status }) => status === "failed")) process.exitCode = 1;
    });
}
