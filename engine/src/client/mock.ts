import { readDelta } from "../ice/deltas";
import type { JsonObject } from "../json";
import { messageOf } from "../tree/fault";
import type { Program } from "../tree/program";
import type { RuleRun, RunRequest } from "../tree/request";
import { RuleError } from "../tree/rule-error";
import { nodesUnder } from "../tree/walk";
import type { Follower } from "./follower";

export const MOCK_FORMAT = 1;

/** Ice's words for a request that names nothing that the client runs. */
export const NO_MATCH = "no matching handler found";

/** Ice's request for a mock run. What Floe adds lies under `floe`. */
export interface MockRequest {
  mockId: string;
  iceId?: number;
  confId?: number;
  scene?: string;
  ts?: number;
  debug?: number;
  roam?: JsonObject;
  /** `draft` is a delta that is laid over the client's rules for this run alone. */
  floe?: { format: number; draft?: JsonObject };
}

export interface MockResult {
  mockId: string;
  /** True if it ran to its end, whatever it answered. */
  success: boolean;
  roam?: Record<string, unknown>;
  trace?: string;
  ts?: number;
  process?: string;
  error?: string;
  executeAt: number;
  floe?: { format: number; run: Omit<RuleRun, "facts" | "process" | "traceId"> };
}

/** Runs a request with the application's real leaves. Whatever fails is part of the result. */
export async function runMock(request: MockRequest, follower: Follower): Promise<MockResult> {
  const executeAt = Date.now();
  const head = { mockId: request.mockId, executeAt, ts: request.ts || executeAt };
  try {
    const program = programFor(request, follower);
    const { roam: facts, debug } = request;
    const asked = { ...triggerOf(request, program), facts, debug, ts: head.ts, explain: true };
    const [whole] = await program.run(asked).catch((error: unknown) => {
      if (error instanceof RuleError) return error.runs;
      throw error;
    });
    if (!whole) return { ...head, success: false, error: NO_MATCH };
    const { facts: roam, process, traceId: trace, ...run } = asJson(whole);
    const outcome = { success: !run.error, error: run.error?.message, roam, trace, process };
    return { ...head, ...outcome, floe: { format: MOCK_FORMAT, run } };
  } catch (error) {
    return { ...head, success: false, error: messageOf(error) };
  }
}

function programFor({ floe }: MockRequest, follower: Follower): Program {
  if (!floe) return follower.program;
  if (floe.format !== MOCK_FORMAT) throw new Error("This request needs a newer floe-engine.");
  return floe.draft ? follower.newest.program.apply(readDelta(floe.draft)) : follower.program;
}

/** A result holds one run, so of a scene's rules only the first is run, as in Ice. */
function triggerOf({ iceId, confId, scene }: MockRequest, program: Program): RunRequest {
  if (iceId && confId) {
    const rule = program.rule(iceId);
    const nodes = rule?.enabled ? nodesUnder([rule.root], (id) => program.node(id)) : [];
    return nodes.some(({ id }) => id === confId) ? { nid: confId } : {};
  }
  if (iceId) return { id: iceId };
  return scene ? { id: program.rulesOf(scene)[0] } : { nid: confId };
}

/** Leaves may put anything among the facts. */
function asJson(run: RuleRun): RuleRun {
  const plain = (_key: string, value: unknown): unknown => {
    if (typeof value === "bigint") return String(value);
    if (value instanceof Set) return [...value];
    return value instanceof Map ? Object.fromEntries(value) : value;
  };
  try {
    return JSON.parse(JSON.stringify(run, plain)) as RuleRun;
  } catch (error) {
    const message = `It ran, but its facts cannot be written as JSON: ${messageOf(error)}`;
    throw new Error(message, { cause: error });
  }
}
