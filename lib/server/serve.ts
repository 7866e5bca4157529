import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import type next from "next";
import { closeProcessState } from "../process-state";
import { settings } from "../settings";
import { loadPackage } from "../unbundled";
import { greeting, startServices } from "./services";

/** Starts Floe in this process, and returns once it answers. */
export async function serve(): Promise<{ stop(): Promise<void> }> {
  const { root, host, port } = settings();
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  const dev = process.env.FLOE_DEV === "1";
  Object.assign(process.env, { NODE_ENV: dev ? "development" : "production" });
  const setUpPath = await startServices();

  const server = createServer();
  const app = loadPackage<typeof next>("next")({
    dev,
    dir: root,
    hostname: host,
    port,
    httpServer: server,
  });
  await app.prepare();
  const handle = app.getRequestHandler();
  server.on("request", (request, response) => {
    const id = randomUUID();
    // Routes and pages trust these, so whatever the sender put in them is replaced.
    request.headers["x-request-id"] = id;
    request.headers["x-floe-peer"] = request.socket.remoteAddress;
    request.headers["x-floe-path"] = request.url;
    response.setHeader("x-request-id", id);
    void handle(request, response);
  });
  await once(server.listen(port, host), "listening");
  console.log(greeting(addressOf(server), setUpPath));
  return {
    async stop() {
      server.close();
      server.closeAllConnections();
      await closeProcessState();
    },
  };
}

function addressOf(server: Server): string {
  const { address, port, family } = server.address() as AddressInfo;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
}
