import { closeProcessState } from "@/lib/platform/process-state";
import { assemble } from "@/lib/server/assemble";
import { Command } from "commander";
import packageJson from "../package.json" with { type: "json" };
import { backtestCommand } from "./commands/backtest";
import { backupCommand } from "./commands/backup";
import { databaseCommand } from "./commands/database";
import { doctorCommand } from "./commands/doctor";
import { restoreCommand } from "./commands/restore";
import { runCommand } from "./commands/run";
import { startCommand } from "./commands/start";
import { testCommand } from "./commands/test";
import { tokenCommand } from "./commands/token";
import { typesCommand } from "./commands/types";
import { userCommand } from "./commands/user";
import { workflowCommand } from "./commands/workflow";

const program = new Command("floe")
  .description(packageJson.description)
  .version(packageJson.version)
  .addCommand(startCommand())
  .addCommand(runCommand())
  .addCommand(backtestCommand())
  .addCommand(testCommand())
  .addCommand(typesCommand())
  .addCommand(workflowCommand())
  .addCommand(tokenCommand())
  .addCommand(userCommand())
  .addCommand(backupCommand())
  .addCommand(restoreCommand())
  .addCommand(doctorCommand())
  .addCommand(databaseCommand());

assemble();
try {
  await program.parseAsync();
} catch (error) {
  console.error(`floe: ${error instanceof Error ? error.message : String(error)}`);
  process.exitCode = 1;
} finally {
  await closeProcessState();
}
