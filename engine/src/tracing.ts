import type { Runner } from "./engine";
import type { Soon } from "./soon";
import { messageOf } from "./tree/fault";
import type { RuleRun, RunRequest } from "./tree/request";
import { RuleError } from "./tree/rule-error";

// As much of OpenTelemetry's API as is used, so that the engine need not depend on it.

interface Span {
  setAttributes(
    attributes: Record<string, string | number | string[] | number[] | undefined>,
  ): void;
  setStatus(status: { code: number; message?: string }): void;
  end(): void;
}

export interface Tracer {
  startActiveSpan<T>(name: string, work: (span: Span) => T): T;
}

/** Where every 1.x copy of the API keeps the provider that the application registered. */
const API = Symbol.for("opentelemetry.js.api.1");
const host = globalThis as { [API]?: { trace?: { getTracer(name: string): Tracer } } };

const ERROR = 2;

/** Looking for a tracer costs a quarter of a small run, so after this many it is done seldom. */
const LOOKS = 1000;

/** Makes a span of each request, while there is a tracer. It holds no facts. */
export function traced({ run, runSync }: Runner, given: Tracer | false | undefined): Runner {
  const state = { tracer: given || undefined, looks: 0, wait: 0 };
  function look(): void {
    state.wait = ++state.looks < LOOKS ? 0 : LOOKS;
    if (given === undefined) state.tracer = host[API]?.trace?.getTracer("floe-engine");
  }
  return {
    run(request) {
      if (state.wait-- === 0) look();
      return state.tracer ? inSpan(state.tracer, run, request) : run(request);
    },
    runSync(request) {
      if (state.wait-- === 0) look();
      return state.tracer ? inSpan(state.tracer, runSync, request) : runSync(request);
    },
  };
}

function inSpan<Runs extends Soon<RuleRun[]>>(
  tracer: Tracer,
  run: (request: RunRequest) => Runs,
  request: RunRequest,
): Runs {
  return tracer.startActiveSpan("floe.run", (span) => {
    const end = (runs: RuleRun[]): RuleRun[] => ended(span, request, runs);
    const fail = (error: unknown): never => failed(span, request, error);
    try {
      const runs: Soon<RuleRun[]> = run(request);
      return (Array.isArray(runs) ? end(runs) : runs.then(end, fail)) as Runs;
    } catch (error) {
      return fail(error);
    }
  });
}

function ended(span: Span, request: RunRequest, runs: RuleRun[]): RuleRun[] {
  span.setAttributes({
    "floe.scene": request?.scene,
    "floe.type": request?.type,
    "floe.version": runs[0]?.version,
    "floe.rules": runs.map(({ id }) => id ?? 0),
    "floe.states": runs.map(({ state }) => state ?? "NONE"),
  });
  span.end();
  return runs;
}

function failed(span: Span, request: RunRequest, error: unknown): never {
  const ofRule = error instanceof RuleError ? error : undefined;
  // A rule's own message may quote a fact.
  const message = ofRule ? `Rule ${ofRule.rule} failed at node ${ofRule.node}.` : messageOf(error);
  span.setStatus({ code: ERROR, message });
  span.setAttributes({ "error.type": ofRule?.code ?? "bad_request" });
  ended(span, request, ofRule?.runs ?? []);
  throw error;
}
