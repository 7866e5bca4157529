import { settings } from "@/lib/platform/settings";
import { connect, type Client, type ClientOptions } from "@engine/client/connect";
import { once } from "node:events";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { afterEach, vi } from "vitest";

const routes = import.meta.glob("../../../../app/api/apps/*/client/*/route.ts");

export const soon = (check: () => unknown) => vi.waitFor(check, { timeout: 20_000, interval: 10 });

/** Real clients and servers, which stop before the installation of each test is removed. */
export function clientRig() {
  const running: { close(): unknown }[] = [];
  afterEach(async () => {
    for (const each of running.splice(0).reverse()) await each.close();
  });
  return {
    async connect(options: ClientOptions): Promise<Client> {
      const source = options.url
        ? { cacheDir: join(settings().data, "cache") }
        : { store: settings().store, pollMs: 10 };
      const client = await connect({ onProblem() {}, ...source, ...options });
      running.push(client);
      return client;
    },
    async serve(port = 0) {
      const server = await serveClientRoutes(port);
      running.unshift(server);
      return server;
    },
  };
}

/** The routes under /client on a real port, without the cost of starting Next. */
async function serveClientRoutes(port: number) {
  const requests: string[] = [];
  const server = createServer(async (incoming, outgoing) => {
    const url = new URL(incoming.url!, "http://127.0.0.1");
    const [, , , app, , name] = url.pathname.split("/");
    requests.push(name!);
    const gone = new AbortController();
    outgoing.on("close", () => gone.abort());
    const request = new Request(url, {
      method: incoming.method,
      headers: incoming.headers as Record<string, string>,
      body: (await text(incoming)) || undefined,
      signal: gone.signal,
    });
    const handlers = await routes[`../../../../app/api/apps/[app]/client/${name}/route.ts`]!();
    const response = await handlers[request.method](request, { params: { app } });
    outgoing.writeHead(response.status).end(await response.text());
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const bound = (server.address() as AddressInfo).port;
  const close = () => server.close().closeAllConnections();
  return { url: `http://127.0.0.1:${bound}`, port: bound, requests, close };
}

export function writeInStore(file: string, content: unknown) {
  const path = join(settings().store, file);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, typeof content === "string" ? content : JSON.stringify(content));
}

export function readInStore(file: string) {
  return JSON.parse(readFileSync(join(settings().store, file), "utf8"));
}

/** The files of one of Ice's clients of app 1, which last reported `silentMs` ago. */
export function iceClient(
  address: string,
  { lane = "", classes = [] as string[], silentMs = 0, version = 1, ...more } = {},
) {
  const folder = lane ? `clients/1/lane/${lane}` : "clients/1";
  const beat = { lastHeartbeat: Date.now() - silentMs, loadedVersion: version };
  const leafNodes = classes.map((clazz) => ({ type: 6, clazz }));
  const record = { address, app: 1, leafNodes, startTime: Date.now(), ...beat, ...more };
  // Python's JSON has a space after each colon.
  const written = JSON.stringify(record).replace(":", address.startsWith("py") ? ": " : ":");
  writeInStore(`${folder}/m_${address}.json`, written);
  writeInStore(`${folder}/_latest.json`, written);
  writeInStore(`${folder}/b_${address}.json`, beat);
}
