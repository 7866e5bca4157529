import type { Call } from "@/lib/access/route";
import type { HeaderReader } from "@/lib/platform/http/header-reader";
import { cancelled } from "@/lib/platform/workers/worker-process";
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";

/** All of a request but its body, as plain data. */
export interface Head {
  method?: string;
  url?: string;
  headers: IncomingHttpHeaders;
}

/** Node's request as a route sees it. A `Request` costs more than a run, so it is made if asked for. */
export class NodeCall implements Call, HeaderReader {
  private made: Request | undefined;

  constructor(
    private readonly head: Head,
    readonly path: Record<string, string>,
    /** For a route that reads its body itself. */
    private readonly body?: Buffer,
  ) {}

  get headers(): HeaderReader {
    return this;
  }

  get(name: string): string | null {
    return this.head.headers[name]?.toString() ?? null;
  }

  get request(): Request {
    const { method, url = "/", headers } = this.head;
    return (this.made ??= new Request(new URL(url, "http://floe"), {
      method,
      headers: Object.entries(headers).map(([name, value]): [string, string] => [name, `${value}`]),
      body: method === "GET" || method === "HEAD" ? undefined : (this.body as BodyInit | undefined),
    }));
  }
}

/** Reads a body. `check` hears its size so far, and may throw; the rest is then passed over. */
export function readPieces(
  request: IncomingMessage,
  check: (size: number) => void,
): Promise<Buffer[]> {
  return new Promise((resolve, reject) => {
    if (request.destroyed) throw cancelled();
    const pieces: Buffer[] = [];
    let size = 0;
    const take = (piece: Buffer): void => {
      try {
        check((size += piece.length));
        pieces.push(piece);
      } catch (error) {
        request.off("data", take);
        pieces.length = 0;
        reject(error);
      }
    };
    request.on("data", take);
    request.on("end", () => resolve(pieces));
    request.on("error", () => reject(cancelled()));
  });
}
