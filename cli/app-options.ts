import { Command, InvalidArgumentError, Option } from "commander";
import { withStoreOptions } from "./setting-options";

export function wholeNumber(text: string): number {
  if (!/^[1-9]\d{0,14}$/.test(text)) throw new InvalidArgumentError("Use a whole number from 1.");
  return Number(text);
}

/** A command that works on one app of the data folder. */
export function inApp(name: string, description: string): Command {
  return withStoreOptions(new Command(name).description(description)).option(
    "--app <id>",
    "the app, the first by default",
    wholeNumber,
  );
}

/** The same, or on one app of a running server. */
export function onHost(name: string, description: string): Command {
  return inApp(name, description)
    .option("--url <url>", "a running server, in place of the data folder")
    .addOption(new Option("--token <token>", "an API token for that server").env("FLOE_TOKEN"));
}
