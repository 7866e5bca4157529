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

interface BodyReader {
  /** Hears the size so far, and may throw; the rest of the body is then passed over. */
  check(size: number): void;
  done(pieces: Buffer[]): void;
  failed(error: unknown): void;
}

/** Calls either `done` or `failed`, once. */
export function readPieces(request: IncomingMessage, reader: BodyReader): void {
  if (request.destroyed) return reader.failed(cancelled());
  let pieces: Buffer[] | undefined = [];
  let size = 0;
  const fail = (error: unknown): void => {
    if (pieces) reader.failed(error);
    pieces = undefined;
  };
  request.on("data", (piece: Buffer) => {
    if (!pieces) return;
    try {
      reader.check((size += piece.length));
      pieces.push(piece);
    } catch (error) {
      fail(error);
    }
  });
  request.on("end", () => {
    const whole = pieces;
    pieces = undefined;
    if (whole) reader.done(whole);
  });
  request.on("error", () => fail(cancelled()));
}
