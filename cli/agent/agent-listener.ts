import { parseInput } from "@/lib/platform/http/input";
import { MEGABYTE, parseJsonBody, tooLarge } from "@/lib/platform/http/read-body";
import { Refusal } from "@/lib/platform/refusal";
import { countRuns, runMetrics } from "@/lib/platform/run-counts";
import { answerBatch, batchRequest, MAX_BATCH_BYTES } from "@/lib/rules/running/run-batch";
import { answerRun, runRequest, type NoteRuns, type Served } from "@/lib/rules/running/run-rules";
import { readPieces } from "@/lib/server/direct/node-call";
import { together } from "@/lib/server/direct/together";
import type { LiveClient } from "@engine/client/live-client";
import { whenDone, type Soon } from "@engine/soon";
import { messageOf } from "@engine/tree/fault";
import type { Program } from "@engine/tree/program";
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import type { Door } from "./door";

const RUN_PATH = /^\/api\/apps\/(\d{1,15})\/run(\/batch)?(?:\?|$)/;
const METRICS_TYPE = "text/plain; version=0.0.4; charset=utf-8";

/** The server's run routes, over a client's rules. Without `app`, any app's address will do. */
export function agentListener(
  client: LiveClient,
  app: number | undefined,
  door: Door,
): RequestListener {
  let held: { running: Program; served: Served } | undefined;

  function servedVersion(wanted: number | undefined): Served {
    const { version, program: running } = client.follower;
    if (held?.running !== running) {
      // As on the server, the answer names the version and each run does not.
      held = { running, served: { app: app ?? 1, version, program: running.asVersion(undefined) } };
    }
    if ((wanted ?? version) === version) return held.served;
    const message = `This agent runs version ${version} alone. Ask the server for another, or start an agent with --pin.`;
    throw new Refusal(404, "version_unavailable", message);
  }

  const note: NoteRuns = ({ app, version, program }, request, runs) => {
    countRuns(app, runs);
    client.log?.record(program, version, request, runs);
  };

  function receive(request: IncomingMessage, response: ServerResponse): void {
    const { method, url = "", headers } = request;
    if (method === "GET" && url === "/api/health")
      return sendJson(response, { status: "ok", version: client.version, stale: client.stale });
    door(headers);
    if (method === "GET" && url === "/api/metrics")
      return send(response, 200, runMetrics() + stateMetrics(client), METRICS_TYPE);
    const [, named, isBatch] = (method === "POST" && RUN_PATH.exec(url)) || [];
    if (!named || (app !== undefined && app !== Number(named))) throw noSuchRoute(app);
    const [work, most] = isBatch ? [batch, MAX_BATCH_BYTES] : [run, MEGABYTE];
    readPieces(request, {
      check(size) {
        if (size > most) throw tooLarge(most);
      },
      done: (pieces) =>
        attempt(response, () => {
          const body = parseJsonBody(pieces.length === 1 ? pieces[0]! : Buffer.concat(pieces));
          return whenDone(work(body), (answer) => sendJson(response, answer));
        }),
      failed: (error) => refuse(response, error),
    });
  }

  function run(body: unknown): unknown {
    const request = parseInput(runRequest, body, "The body");
    return answerRun(servedVersion(request.version), request, note);
  }

  function batch(body: unknown): unknown {
    const request = parseInput(batchRequest, body, "The body");
    return answerBatch(servedVersion(request.version), request, note);
  }

  return (request, response) => attempt(response, () => receive(request, response));
}

/** Without a promise unless the step waits, since one costs more than a run. */
function attempt(response: ServerResponse, step: () => Soon<void>): void {
  try {
    step()?.catch((error: unknown) => refuse(response, error));
  } catch (error) {
    refuse(response, error);
  }
}

function noSuchRoute(app: number | undefined): Refusal {
  const message = `This agent answers POST /api/apps/${app ?? 1}/run and …/run/batch, and GET /api/health and /api/metrics.`;
  return new Refusal(404, "not_found", message);
}

function stateMetrics({ version, stale }: LiveClient): string {
  const gauge = (name: string, help: string, value: number): string =>
    `\n# HELP ${name} ${help}\n# TYPE ${name} gauge\n${name} ${value}\n`;
  return (
    gauge("floe_agent_version", "The version that runs", version) +
    gauge("floe_agent_stale", "1 while its source cannot be read", Number(stale))
  );
}

function refuse(response: ServerResponse, error: unknown): void {
  try {
    if (!(error instanceof Refusal)) throw error;
    const { status, code, message, details } = error;
    sendJson(response, { error: { code, message, details } }, status);
  } catch (cause) {
    // Such as a leaf of the application's that sets what JSON cannot hold.
    const message = `The answer could not be made: ${messageOf(cause)}`;
    sendJson(response, { error: { code: "internal", message } }, 500);
  }
}

function sendJson(response: ServerResponse, value: unknown, status = 200): void {
  send(response, status, JSON.stringify(value), "application/json");
}

function send(response: ServerResponse, status: number, text: string, type: string): void {
  response.writeHead(status, { "content-type": type, "content-length": Buffer.byteLength(text) });
  together(() => response.end(text));
}
