import { Command, InvalidArgumentError, Option } from "commander";
import type { AgentOptions } from "../agent/start-agent";
import { wholeNumber } from "../app-options";
import { LEAVES_OPTION } from "../folder/leaves-module";
import { stopSignal } from "../stop-signal";

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError("Use a whole number from 0 to 65535.");
}

export function agentCommand(): Command {
  return new Command("agent")
    .description("serve the run API alone, beside an application")
    .argument("[rules]", "a folder from floe pull, or an export, in place of --url or --store")
    .option("--url <url>", "the server to follow")
    .addOption(new Option("--token <token>", "an API token for that server").env("FLOE_TOKEN"))
    .option("--store <dir>", "the rule store to follow, such as data/ice-data")
    .option("--app <id>", "the app", wholeNumber)
    .option(...LEAVES_OPTION)
    .option("--port <port>", "the port", portNumber, 8122)
    .option("--host <host>", "the address; any but loopback needs FLOE_AGENT_TOKEN", "127.0.0.1")
    .optionsGroup("With a server or a store:")
    .option("--pin <version>", "run this version, whatever is published later", wholeNumber)
    .option("--cache-dir <dir>", "where the server's last rules are kept")
    .option("--lane <name>", "a label for the dashboard")
    .option("--decisions", "send runs to the app's decision log")
    .option("--no-mocks", "turn down editors' mock runs")
    .action(async (rules: string | undefined, options: AgentOptions) => {
      const { startAgent } = await import("../agent/start-agent");
      const agent = await startAgent({ ...options, rules }, console.error);
      console.log(`Floe's agent is ready at ${agent.url}`);
      await stopSignal();
      await agent.stop();
      // The application's leaves may keep handles open.
      process.exit(0);
    });
}
