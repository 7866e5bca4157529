import { READINGS } from "@/lib/domain/typed/doubt";
import { Command, InvalidArgumentError, Option } from "commander";
import { LEAVES_OPTION } from "../folder/leaves-module";
import { flagOf, POLICY_NAMES, type RunOptions } from "../run/run-options";

function rowNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a row number, from 1.");
  return Number(text);
}

function rowNumbers(text: string, earlier: number[] = []): number[] {
  return [...earlier, ...text.split(",").map(rowNumber)];
}

function pair(text: string, earlier: string[] = []): string[] {
  if (!/.=./.test(text)) throw new InvalidArgumentError("Write it as heading=fact.");
  return [...earlier, text];
}

export function runCommand(): Command {
  const choice = (flags: string, description: string, values: readonly string[]): Option =>
    new Option(flags, description).choices(values);
  const command = new Command("run")
    .description("Run a rule file with no server, and print the result as JSON")
    .argument(
      "<file>",
      "a folder of rules, an export, a table (.xlsx, .xls, .csv), a DMN or GoRules model, a Drools file, or AviatorScript (.av)",
    )
    .argument("[more...]", "further Drools files, which run with it as one rule set")
    .requiredOption("--facts <file>", "a JSON file of facts, or - for standard input")
    .option("--rule <id or name>", "which rule of a folder or an export; the first by default")
    .option(...LEAVES_OPTION)
    .optionsGroup("Running a DMN model:")
    .option("--decision <name>", "one decision or decision service; all decisions by default")
    .option("--import <file...>", "the models that it imports, if they are in another folder")
    .optionsGroup("Running Drools files:")
    .option("--classes <file>", "JSON or a module that describes the Java that the rules use")
    .optionsGroup("Reading a table:")
    .option("--output <heading...>", "the result columns; the last column by default")
    .addOption(
      choice("--hit-policy <name>", "what matching rows give; first by default", POLICY_NAMES),
    )
    .option("--sheet <name>", "which sheet of a workbook")
    .option("--header-row <number>", "the row of headings", rowNumber)
    .addOption(choice("--decimal <mark>", "the decimal mark", ["point", "comma"]))
    .addOption(choice("--dates <order>", "how to read 01/02/2025", ["day-first", "month-first"]))
    .option("--encoding <name>", "of a text file, such as windows-1251")
    .option("--separator <character>", 'of a CSV file: a comma, ";", "|" or "tab"')
    .option("--map <heading=fact>", "the fact of a column, or of across, down or section", pair)
    .option("--ignore <heading...>", "columns that are only notes")
    .option("--keep-rows <numbers>", "rows that are rules, such as 2,7", rowNumbers)
    .option("--skip-rows <numbers>", "rows that are not", rowNumbers)
    .option("--unit <name>", "what the fact counts in, where a column mixes units");
  for (const [name, { about, choices }] of Object.entries(READINGS)) {
    command.addOption(choice(`${flagOf(name)} <answer>`, about, Object.keys(choices)));
  }
  return command.action(async (file: string, more: string[], options: RunOptions) => {
    // The spreadsheet and XML readers are large, and no other command should wait for them.
    const { runFile } = await import("../run/run-file");
    const { runDrools } = await import("../run/run-drools");
    const tell = (line: string): void => console.error(line);
    const isRuleSet = more.length > 0 || options.classes !== undefined;
    const result = await (isRuleSet
      ? runDrools([file, ...more], options, tell)
      : runFile(file, options, tell));
    console.log(JSON.stringify(result, null, 2));
  });
}
