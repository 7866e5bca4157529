import type { CommandOptions } from "@/lib/rules/backtest/backtest-here";
import { Command, Option } from "commander";
import { withStoreOptions } from "../setting-options";

export function backtestCommand(): Command {
  return withStoreOptions(new Command("backtest"))
    .description("compare a rule's draft with its published version, on a file or the decision log")
    .argument("[file]", "cases as CSV, Excel, JSON Lines or a JSON list; the log by default")
    .option("--app <id>", "the app", "1")
    .requiredOption("--rule <id>", "the rule")
    .option("--changed <file>", "write the changed cases there, as CSV")
    .option("--json", "print the result as JSON")
    .option("--fail-on-change", "exit with 2 if any case changes")
    .optionsGroup("Reading a file:")
    .option("--sheet <name>", "which sheet of a workbook")
    .addOption(new Option("--decimal <mark>", "the decimal mark").choices(["point", "comma"]))
    .addOption(
      new Option("--dates <order>", "how to read 01/02/2025").choices(["day-first", "month-first"]),
    )
    .option("--encoding <name>", "of a text file, such as windows-1251")
    .action(
      async (
        file: string | undefined,
        options: CommandOptions & Record<"json" | "failOnChange", boolean>,
      ) => {
        // The spreadsheet reader is large, and no other command should wait for it.
        const { backtestHere } = await import("@/lib/rules/backtest/backtest-here");
        const { result, lines } = await backtestHere(file, options, ({ share }) => {
          if (process.stderr.isTTY) process.stderr.write(`${Math.floor(share * 100)}%\r`);
        });
        console.log(options.json ? JSON.stringify(result, null, 2) : lines.join("\n"));
        if (options.failOnChange && result.changed > 0) process.exitCode = 2;
      },
    );
}
