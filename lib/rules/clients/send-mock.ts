import type { Caller } from "@/lib/access/accounts/caller";
import { recordAudit } from "@/lib/access/audit/record";
import { Refusal } from "@/lib/platform/refusal";
import { stopping } from "@/lib/platform/stopping";
import { remove, replaceFile } from "@/lib/platform/store/files";
import { CLIENT_LAYOUT, objectIn } from "@engine/client/client-files";
import type { MockRequest, MockResult } from "@engine/client/mock";
import { readText, unlessAbsent } from "@engine/client/read-store";
import { randomUUID } from "node:crypto";
import { unlink } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { id, jsonObject, state } from "../core/schemas";
import { mockFolder, readClient, type KnownClient } from "./registry";
import { clientSettings } from "./settings";

const LOOK_MS = 50;
const ID_LENGTH = 12;

const given = <T>(schema: z.ZodType<T>): z.ZodType<T | undefined> =>
  schema.optional().catch(undefined);
const text = given(z.string().min(1));

const run = z.looseObject({
  id: id.nullable(),
  state: state.nullable(),
  steps: z.array(z.looseObject({ node: z.number(), state, ms: z.number() })).optional(),
});

const mockResult = z.object({
  success: z.boolean(),
  roam: given(jsonObject),
  trace: text,
  ts: given(z.number()),
  process: text,
  error: text,
  executeAt: z.number().catch(0).default(0),
  floe: given(z.object({ format: z.number(), run })),
});

export interface MockOrder {
  caller: Caller;
  app: number;
  client: KnownClient;
  request: Omit<MockRequest, "mockId">;
  /** Aborted when the caller no longer waits. */
  signal?: AbortSignal;
}

/** Leaves a request for a client, and waits for its result. */
export async function sendMock(order: MockOrder): Promise<MockResult> {
  const { app, client, request } = order;
  const mockId = randomUUID().replaceAll("-", "").slice(0, ID_LENGTH);
  const requestFile = join(mockFolder(app, client.key), CLIENT_LAYOUT.mockRequest(mockId));
  const resultFile = join(mockFolder(app, client.key), CLIENT_LAYOUT.mockResult(mockId));
  await audit(order);
  const record = { mockId, app, ...request, createAt: Date.now() };
  await replaceFile(requestFile, JSON.stringify(record), { flush: false });

  const answer = await awaitResult(resultFile, order);
  if (answer === undefined) {
    // Whoever removes the request decides: a client never runs one that was taken back.
    const wasWaiting = await unlink(requestFile).then(() => true, unlessAbsent);
    throw unanswered(client, mockId, wasWaiting === true);
  }
  await remove(resultFile);
  const result = mockResult.safeParse(objectIn(answer)).data;
  if (result) return { mockId, ...result } as MockResult;
  const message = `${client.address} took the run, but its answer cannot be read. See that client's log.`;
  throw new Refusal(502, "bad_mock_result", message);
}

async function awaitResult(
  file: string,
  { client, signal }: MockOrder,
): Promise<string | undefined> {
  const deadline = performance.now() + clientSettings().mockTimeoutMs;
  const ends = [signal, stopping().signal];
  for (;;) {
    await sleep(LOOK_MS);
    const answer = await readText(file);
    const isOver = performance.now() > deadline || ends.some((end) => end?.aborted);
    if (answer !== undefined || isOver || !readClient(client)?.online) return answer;
  }
}

function unanswered(client: KnownClient, mockId: string, wasWaiting: boolean): Refusal {
  const isOnline = readClient(client)?.online;
  const seconds = clientSettings().mockTimeoutMs / 1000;
  const late = stopping().signal.aborted ? "before the server stopped" : `within ${seconds} s`;
  const what = isOnline ? `did not answer ${late}` : "went offline before it answered";
  const effect = wasWaiting
    ? "It never took the run, so nothing happened there."
    : "It may have begun the run, so check for side effects before you try again.";
  const code = isOnline ? "mock_timeout" : "client_offline";
  return new Refusal(isOnline ? 504 : 409, code, `${client.address} ${what}. ${effect}`, {
    mockId,
  });
}

/** The facts are left out, as they may be personal. */
function audit({ caller, app, client: { address, lane }, request }: MockOrder): Promise<void> {
  const { iceId: rule, confId: node, scene, floe } = request;
  const what = rule ? `rule ${rule}` : scene ? `the scene "${scene}"` : `node ${node}`;
  return recordAudit(caller, {
    app,
    action: "clients.mock",
    summary: `Ran ${floe?.draft ? "the draft of " : ""}${what} on the client ${address}`,
    details: { address, lane, rule, node, scene },
  });
}
