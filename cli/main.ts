import { assemble } from "@/lib/server/assemble";
import { backtestCommand } from "./commands/backtest";
import { backupCommand } from "./commands/backup";
import { databaseCommand } from "./commands/database";
import { doctorCommand } from "./commands/doctor";
import { restoreCommand } from "./commands/restore";
import { startCommand } from "./commands/start";
import { tokenCommand } from "./commands/token";
import { userCommand } from "./commands/user";
import { workflowCommand } from "./commands/workflow";
import { lightCommands } from "./light-commands";
import { runProgram } from "./run-program";

assemble();
await runProgram([
  startCommand(),
  ...lightCommands(),
  backtestCommand(),
  workflowCommand(),
  tokenCommand(),
  userCommand(),
  backupCommand(),
  restoreCommand(),
  doctorCommand(),
  databaseCommand(),
]);
