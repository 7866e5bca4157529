import * as http from "node:http";
import * as https from "node:https";
import { text } from "node:stream/consumers";
import { isObject } from "../json";
import { messageOf } from "../tree/fault";
import { objectIn } from "./client-files";

/** The format of what the server's client routes answer. */
export const LINK_FORMAT = 1;

const SILENCE_MS = 10_000;
const REFUSALS = [401, 403, 404];

/** Floe itself turned the client down, so waiting will not help. */
export class Refused extends Error {}

interface Call {
  body?: object;
  /** For a request that the server holds this long. It does not keep the process alive. */
  held?: { ms: number; signal: AbortSignal };
}

/** Calls one app's client routes. `fetch` would not do: a held one keeps the process alive. */
export class ServerLink {
  /** Ends in a slash, and holds no password. */
  readonly base: URL;
  private readonly transport: typeof http | typeof https;
  private readonly agent: http.Agent;

  constructor(
    url: URL,
    app: number,
    private readonly token: string,
  ) {
    const path = url.pathname.replace(/\/$/, "");
    this.base = new URL(`${url.origin}${path}/api/apps/${app}/client/`);
    this.transport = url.protocol === "https:" ? https : http;
    this.agent = new this.transport.Agent({ keepAlive: true });
  }

  async call<T>(method: string, path: string, call: Call = {}): Promise<T> {
    const server = `The server at ${this.base.origin}`;
    const { status, body } = await this.exchange(method, path, call).catch((error: unknown) => {
      const reason = isObject(error) && error.code ? String(error.code) : messageOf(error);
      throw new Error(`${server} cannot be reached (${reason}).`, { cause: error });
    });
    if (status < 300 && body) {
      if ((body.format ?? LINK_FORMAT) === LINK_FORMAT) return body as T;
      throw new Error(`${server} needs a newer floe-engine. Upgrade it.`);
    }
    const said = isObject(body?.error) ? body.error.message : undefined;
    if (typeof said !== "string") {
      throw new Error(`${server} answered ${status}, and not as Floe does. Check "url".`);
    }
    throw new (REFUSALS.includes(status) ? Refused : Error)(`${server} answered: ${said}`);
  }

  close(): void {
    this.agent.destroy();
  }

  private async exchange(
    method: string,
    path: string,
    call: Call,
  ): Promise<{ status: number; body?: Record<string, unknown> }> {
    const response = await this.send(method, path, call);
    return { status: response.statusCode ?? 0, body: objectIn(await text(response)) };
  }

  private send(method: string, path: string, call: Call): Promise<http.IncomingMessage> {
    const { body, held } = call;
    return new Promise((resolve, reject) => {
      const request = this.transport.request(new URL(path, this.base), {
        method,
        agent: this.agent,
        headers: { authorization: `Bearer ${this.token}`, "content-type": "application/json" },
        signal: held?.signal,
        timeout: SILENCE_MS + (held?.ms ?? 0),
      });
      let isAnswered = false;
      request.on("socket", (socket) => held && socket.unref());
      request.on("timeout", () => request.destroy(new Error("no answer in time")));
      request.on("response", (response) => {
        isAnswered = true;
        resolve(response);
      });
      request.on("error", (error: NodeJS.ErrnoException) => {
        // A kept connection may be closed by the other side just as it is used again.
        const wasClosing = request.reusedSocket && error.code === "ECONNRESET" && !isAnswered;
        if (wasClosing) resolve(this.send(method, path, call));
        else reject(error);
      });
      request.end(body && JSON.stringify(body));
    });
  }
}
