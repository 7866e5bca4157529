import { log } from "@/lib/platform/log";
import { randomUUID } from "node:crypto";
import type { IncomingMessage, ServerResponse } from "node:http";
import { areaOf } from "./areas";
import { securityHeaders } from "./headers";
import { countRequest } from "./request-times";

const USABLE_ID = /^[\w.-]{1,64}$/;

/** Gives a request its id, and logs and counts it once it is answered with the headers returned. */
export function receive(
  request: IncomingMessage,
  response: ServerResponse,
): Record<string, string> {
  const startedAt = performance.now();
  // The query is never logged: it can hold the key of a one-time link.
  const { url = "" } = request;
  const path = url.includes("?") ? url.slice(0, url.indexOf("?")) : url;
  const area = areaOf(path);
  const given = request.headers["x-request-id"];
  const requestId = typeof given === "string" && USABLE_ID.test(given) ? given : randomUUID();

  // Routes and pages trust these, so whatever the sender put in them is replaced.
  request.headers["x-request-id"] = requestId;
  request.headers["x-floe-peer"] = request.socket.remoteAddress;
  request.headers["x-floe-path"] = request.url;
  const headers = securityHeaders(request, area);
  headers["x-request-id"] = requestId;

  response.on("finish", () => {
    const ms = performance.now() - startedAt;
    const status = response.statusCode;
    countRequest(area, status, ms / 1000);
    // Reads, runs and clients' polling are too many to list, unless they are refused.
    const isRoutine =
      status < 400 && (area !== "api" || request.method === "GET" || path.includes("/client"));
    if (isRoutine && !log().isLevelEnabled("debug")) return;
    const entry = { requestId, method: request.method, path, status, ms: Math.round(ms) };
    log()[isRoutine ? "debug" : "info"](entry, "Request");
  });
  return headers;
}

/** The answer while Floe is starting: alive, but not ready. */
export function answerStarting(request: IncomingMessage, response: ServerResponse): void {
  const isAlive = request.url === "/api/health/live";
  const error = { code: "starting", message: "Floe is starting. Try again in a moment." };
  response.writeHead(isAlive ? 200 : 503, {
    "content-type": "application/json",
    "retry-after": "1",
  });
  response.end(JSON.stringify(isAlive ? { status: "ok" } : { error }));
}
