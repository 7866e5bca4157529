import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";

export interface HookCall {
  method: string;
  url: URL;
  headers: IncomingHttpHeaders;
  text: string;
  body: ReturnType<typeof JSON.parse>;
}

/** A hook on loopback for the length of a test. It answers with a Response, text, or JSON. */
export async function hookServer(answer: (call: HookCall, count: number) => unknown = () => "") {
  const calls: HookCall[] = [];
  const server = createServer(async (request, response) => {
    const sent = await text(request).catch(() => undefined);
    if (sent === undefined) return;
    const { method = "", url = "", headers } = request;
    const call = {
      method,
      url: new URL(url, "http://127.0.0.1"),
      headers,
      text: sent,
      body: sent && JSON.parse(sent),
    };
    const given = await answer(call, calls.push(call));
    const reply =
      given instanceof Response
        ? given
        : new Response(typeof given === "string" ? given : JSON.stringify(given));
    response.writeHead(reply.status, Object.fromEntries(reply.headers)).end(await reply.text());
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close().closeAllConnections());
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return { host, url: `http://${host}`, calls };
}

/** Holds an answer back until the test lets it go. */
export function gate() {
  let open = () => {};
  const opened = new Promise<void>((resolve) => (open = resolve));
  return { open, opened };
}

export const status = (code: number, headers?: Record<string, string>) =>
  new Response("", { status: code, headers });
