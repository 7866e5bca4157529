import { closeProcessState } from "@/lib/platform/process-state";
import { Command } from "commander";
import packageJson from "../package.json" with { type: "json" };

/** Runs the command that the arguments name. A failure is one message, and the exit code 1. */
export async function runProgram(commands: readonly Command[]): Promise<void> {
  const program = new Command("floe")
    .description(packageJson.description)
    .version(packageJson.version);
  for (const command of commands) program.addCommand(command);
  try {
    await program.parseAsync();
  } catch (error) {
    console.error(`floe: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  } finally {
    await closeProcessState();
  }
}
