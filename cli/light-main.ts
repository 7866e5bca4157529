import { Command } from "commander";
import { lightCommands } from "./light-commands";
import { runProgram } from "./run-program";

const start = new Command("start")
  .description("needs the package floe, as do the other commands for a server")
  .allowUnknownOption()
  .allowExcessArguments()
  .action(() => {
    throw new Error('This is floe-cli, which has no server. Run "npm install floe" for that.');
  });

await runProgram([...lightCommands(), start]);
