import { Command } from "commander";
import { DIRECT_ROUTES } from "@/app/direct-routes";
import { serve } from "@/lib/server/serve";
import { addSettingOption, withStoreOptions } from "../setting-options";
import { stopSignal } from "../stop-signal";

export function startCommand(): Command {
  const command = withStoreOptions(new Command("start").description("serve Floe"));
  addSettingOption(command, "--port <port>", "FLOE_PORT", "the port, 8121 by default");
  addSettingOption(command, "--host <host>", "FLOE_HOST", "the address, 127.0.0.1 by default");
  addSettingOption(command, "--no-examples", "FLOE_NO_EXAMPLES", "do not offer the example app");
  return command.action(async () => {
    const server = await serve(DIRECT_ROUTES);
    await stopSignal();
    await server.stop();
    // Next keeps handles of its own open.
    process.exit(0);
  });
}
