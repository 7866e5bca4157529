import { counted, printable } from "@engine/words";
import { Command, Option } from "commander";
import { wholeNumber } from "../app-options";
import { changeLines, exchange, type ExchangeOptions } from "../folder/exchange";

/** Apart from 1, so that a pipeline can tell it from a failure, and never takes it for success. */
const NOT_LIVE = 2;

function onFolder(name: string, description: string): Command {
  return new Command(name)
    .description(description)
    .argument("<dir>", "the folder of files")
    .option("--app <id>", "the app; the folder remembers its first", wholeNumber)
    .addOption(new Option("--url <url>", "the server").env("FLOE_URL"))
    .addOption(new Option("--token <token>", "an API token for it").env("FLOE_TOKEN"));
}

function print(lines: readonly string[]): void {
  console.log(lines.map(printable).join("\n"));
}

export function pullCommand(): Command {
  return onFolder("pull", "write an app as files, or bring them up to date")
    .option("--force", "where both sides changed, take the server's")
    .action(async (dir: string, options: ExchangeOptions) => {
      const { version, incoming, outgoing, notes } = await exchange("pull", dir, options);
      const isAllNew = incoming.length > 10 && incoming.every(({ verb }) => verb === "added");
      const own =
        outgoing.length > 0 ? `, and ${counted(outgoing.length, "change")} of its own` : "";
      print([
        ...changeLines("Pulled:", isAllNew ? [] : incoming),
        ...notes,
        `${dir} has version ${version}${own}.`,
      ]);
    });
}

export function diffCommand(): Command {
  return onFolder("diff", "compare a folder of files with the server. A conflict exits with 1")
    .option("--fail-on-change", "exit with 2 if they differ")
    .action(async (dir: string, options: ExchangeOptions & { failOnChange?: boolean }) => {
      const { version, incoming, outgoing, conflicts } = await exchange("diff", dir, options);
      const lines = [
        ...changeLines("A push would send:", outgoing),
        ...changeLines("A pull would bring:", incoming),
        ...(conflicts.length > 0 ? ["In conflict:", ...conflicts.map((it) => `  ${it}`)] : []),
      ];
      print(lines.length > 0 ? lines : [`No changes: ${dir} is the same as version ${version}.`]);
      if (conflicts.length > 0) process.exitCode = 1;
      else if (lines.length > 0 && options.failOnChange) process.exitCode = NOT_LIVE;
    });
}

export function pushCommand(): Command {
  return onFolder("push", "send a folder's changes as drafts. A conflict exits with 1")
    .option("--publish", "make them live; exits with 2 if they wait for approval")
    .option("--note <text>", "the version's note")
    .option("--confirm <code...>", "accept a warning that asked for it")
    .option("--override <reason>", "as an admin, publish although a check fails")
    .option("--force", "where both sides changed, take the folder's")
    .action(async (dir: string, options: ExchangeOptions) => {
      const { version, incoming, outgoing, notes, isWaiting } = await exchange(
        "push",
        dir,
        options,
      );
      const lines = [...changeLines("Pushed:", outgoing), ...notes];
      if (lines.length === 0) lines.push(`Nothing to push. The app stays at version ${version}.`);
      if (incoming.length > 0)
        lines.push(
          `The server has ${counted(incoming.length, "change")} that ${dir} lacks. Run "floe pull".`,
        );
      print(lines);
      if (isWaiting) process.exitCode = NOT_LIVE;
    });
}
