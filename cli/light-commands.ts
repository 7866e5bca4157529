import type { Command } from "commander";
import { agentCommand } from "./commands/agent";
import { buildCommand } from "./commands/build";
import { diffCommand, pullCommand, pushCommand } from "./commands/files";
import { mcpCommand } from "./commands/mcp";
import { runCommand } from "./commands/run";
import { testCommand } from "./commands/test";
import { typesCommand } from "./commands/types";

/** The commands that need neither Next.js nor a database. The floe-cli package has only these. */
export function lightCommands(): Command[] {
  return [
    runCommand(),
    buildCommand(),
    testCommand(),
    typesCommand(),
    pullCommand(),
    diffCommand(),
    pushCommand(),
    agentCommand(),
    mcpCommand(),
  ];
}
