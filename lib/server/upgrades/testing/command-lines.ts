import type { Argument, Command, Option } from "commander";

function valuesOf({ argChoices, defaultValue }: Argument | Option) {
  return [argChoices?.join("|"), defaultValue !== undefined && `default ${defaultValue}`];
}

function lineOf(...parts: unknown[]) {
  return `  ${parts.filter(Boolean).join("  ")}`;
}

function argumentLine(argument: Argument) {
  const name = argument.name() + (argument.variadic ? "..." : "");
  return lineOf(argument.required ? `<${name}>` : `[${name}]`, ...valuesOf(argument));
}

function optionLine(option: Option) {
  const variable = option.envVar ?? /\((FLOE_\w+)\)$/.exec(option.description)?.[1];
  return lineOf(option.flags, option.mandatory && "required", ...valuesOf(option), variable);
}

/** What a script can pass to a command and to those under it. Help texts are free to change. */
export function commandLines(command: Command, path = command.name()): string[] {
  const under = command.commands.toSorted((a, b) => (a.name() < b.name() ? -1 : 1));
  return [
    path,
    ...command.registeredArguments.map(argumentLine),
    ...command.options.map(optionLine).sort(),
    "",
    ...under.flatMap((it) => commandLines(it, `${path} ${it.name()}`)),
  ];
}
