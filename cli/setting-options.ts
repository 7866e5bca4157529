import { Option, type Command } from "commander";

/** A flag that stands for an environment variable, which is where the rest of Floe looks. */
export function addSettingOption(
  command: Command,
  flags: string,
  variable: string,
  description: string,
): Command {
  const option = new Option(flags, `${description} (${variable})`);
  return command.addOption(option).on(`option:${option.name()}`, (value?: string) => {
    process.env[variable] = value ?? "true";
  });
}

export function withDataOption(command: Command): Command {
  return addSettingOption(
    command,
    "--data <dir>",
    "FLOE_DATA",
    "the data folder, ./data by default",
  );
}

export function withStoreOptions(command: Command): Command {
  const description = "a rule store, such as an Ice folder, in place of DATA/ice-data";
  return addSettingOption(withDataOption(command), "--store <dir>", "FLOE_STORE", description);
}
