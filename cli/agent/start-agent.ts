import { workSettings } from "@/lib/platform/workers/settings";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { agentListener } from "./agent-listener";
import { doorOf } from "./door";
import { follow, type FollowOptions } from "./follow";

/** Longer than most clients keep an idle connection, so that they never reuse a closing one. */
const KEEP_ALIVE_MS = 75_000;

export interface AgentOptions extends FollowOptions {
  port: number;
  host: string;
}

export interface Agent {
  url: string;
  /** Lets the requests under way finish. */
  stop(): Promise<void>;
}

/** `say` gets a line for each new version and each problem. */
export async function startAgent(
  options: AgentOptions,
  say: (line: string) => void,
): Promise<Agent> {
  const { runMs } = workSettings();
  const door = doorOf(options.host, process.env.FLOE_AGENT_TOKEN);
  const client = await follow(options, say);
  const listener = agentListener(client, options.app, door);
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, listener);
  await listen(server, options).catch(async (error: unknown) => {
    await client.close();
    throw error;
  });
  const { address, port, family } = server.address() as AddressInfo;
  return {
    url: `http://${family === "IPv6" ? `[${address}]` : address}:${port}`,
    async stop() {
      const sweep = setInterval(() => server.closeIdleConnections(), 50);
      const deadline = setTimeout(() => server.closeAllConnections(), runMs);
      await once(server.close(), "close");
      clearInterval(sweep);
      clearTimeout(deadline);
      await client.close();
    },
  };
}

async function listen(server: Server, { port, host }: AgentOptions): Promise<void> {
  await once(server.listen(port, host), "listening").catch(({ code }: NodeJS.ErrnoException) => {
    if (code === "EADDRINUSE")
      throw new Error(`Port ${port} is in use. Choose another with --port.`);
    throw new Error(`${host}:${port} cannot be listened on (${code}). Check --host and --port.`);
  });
}
