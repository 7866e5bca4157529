import { listening } from "@/lib/access/mail/settings";
import { log } from "@/lib/platform/log";
import { closeProcessState } from "@/lib/platform/process-state";
import { settings } from "@/lib/platform/settings";
import { stopping } from "@/lib/platform/stopping";
import { loadPackage } from "@/lib/platform/unbundled";
import type next from "next";
import { once } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { directListener } from "./direct/answer-directly";
import type { DirectRoutes } from "./direct/routes";
import { checkFolders, listen } from "./preflight";
import { answerStarting, receive } from "./requests";
import { checkSettings, greeting, startServices } from "./services";

const STOP_WAIT_MS = 10_000;
/** A silent database would otherwise hold up each service in turn. */
const CLOSE_WAIT_MS = 8000;
/** Longer than a load balancer keeps an idle connection, so that it never reuses a closing one. */
const KEEP_ALIVE_MS = 75_000;

const isDeveloping = (): boolean => process.env.FLOE_DEV === "1";

/** Starts Floe in this process, and returns once it is ready. */
export async function serve(routes: DirectRoutes): Promise<{ stop(): Promise<void> }> {
  checkSettings();
  await checkFolders();
  let handle: RequestListener = answerStarting;
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, (request, response) =>
    handle(request, response),
  );
  await listen(server);
  listening().url = addressOf(server);
  try {
    const setUpPath = await startServices();
    const answer = await startNext(server);
    // While developing, Next answers everything, so that every route reloads as it is edited.
    const answerDirectly = await directListener(isDeveloping() ? {} : routes);
    handle = (request, response) => {
      const headers = receive(request, response);
      if (answerDirectly(request, response, headers)) return;
      for (const [name, value] of Object.entries(headers)) response.setHeader(name, value);
      answer(request, response);
    };
    console.log(greeting(addressOf(server), setUpPath));
  } catch (error) {
    server.close().closeAllConnections();
    throw error;
  }
  return { stop: () => stop(server) };
}

async function startNext(httpServer: Server): Promise<RequestListener> {
  const { root: dir, host: hostname } = settings();
  const { port } = httpServer.address() as AddressInfo;
  const dev = isDeveloping();
  Object.assign(process.env, {
    NODE_ENV: dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
  });
  const app = loadPackage<typeof next>("next")({ dev, dir, hostname, port, httpServer });
  await app.prepare();
  const handle = app.getRequestHandler();
  return (request, response) => {
    handle(request, response).catch((error: unknown) => {
      log().error({ err: error, requestId: request.headers["x-request-id"] }, "A request failed");
      response.destroy();
    });
  };
}

/** Takes no new connections, lets the requests under way finish, then closes everything else. */
async function stop(server: Server): Promise<void> {
  log().info("Stopping");
  stopping().abort();
  const sweep = setInterval(() => server.closeIdleConnections(), 50);
  const deadline = setTimeout(() => server.closeAllConnections(), STOP_WAIT_MS);
  server.prependListener("request", (_, response) => response.setHeader("connection", "close"));
  await once(server.close(), "close");
  clearInterval(sweep);
  clearTimeout(deadline);
  await Promise.race([closeProcessState(), sleep(CLOSE_WAIT_MS)]);
}

function addressOf(server: Server): string {
  const { address, port, family } = server.address() as AddressInfo;
  return `http://${family === "IPv6" ? `[${address}]` : address}:${port}`;
}
