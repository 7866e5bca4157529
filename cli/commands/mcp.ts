import { Command, Option } from "commander";
import { wholeNumber } from "../app-options";
import { serverAt } from "../call-server";

export function mcpCommand(): Command {
  return new Command("mcp")
    .description("serve an assistant the Model Context Protocol, on standard input and output")
    .option("--url <url>", "the running server", "http://127.0.0.1:8121")
    .addOption(new Option("--token <token>", "an API token for that server").env("FLOE_TOKEN"))
    .option("--app <id>", "only this app", wholeNumber)
    .action(async ({ url, token, app }: { url: string; token?: string; app?: number }) => {
      const call = serverAt(url, token);
      const { serveMcp } = await import("../mcp/serve-mcp");
      serveMcp({ call, url, app });
    });
}
