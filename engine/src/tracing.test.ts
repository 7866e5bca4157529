import { context, trace } from "@opentelemetry/api";
import { AsyncLocalStorageContextManager } from "@opentelemetry/context-async-hooks";
import {
  BasicTracerProvider,
  InMemorySpanExporter,
  SimpleSpanProcessor,
} from "@opentelemetry/sdk-trace-base";
import { afterEach, expect, test } from "vitest";
import { defineLeaf } from "./leaves/define-leaf";
import { condition, engineOf, failureOf, leaf, rule, set } from "./testing/rules";

function newProvider() {
  const exporter = new InMemorySpanExporter();
  const provider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] });
  return { provider, spans: () => exporter.getFinishedSpans() };
}

afterEach(() => {
  trace.disable();
  context.disable();
});

test("a run is a span under the application's, and above its leaves'", async () => {
  const tracer = trace.getTracer("shop");
  const run = async () => tracer.startSpan("query").end();
  const engine = engineOf([leaf(1, "Stock", {}, { kind: "none" })], {
    rules: [rule(4, 1, { scenes: ["checkout"] })],
    leaves: [defineLeaf({ name: "Stock", kind: "none", run })],
  });
  // Registered after the engine was made, as an application's start-up may well do.
  const { provider, spans } = newProvider();
  trace.setGlobalTracerProvider(provider);
  context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable());
  await tracer.startActiveSpan("request", async (span) => {
    await engine.run({ scene: "checkout", facts: { card: "4111" } });
    span.end();
  });
  const [query, ofRun, request] = spans();
  expect(ofRun.name).toBe("floe.run");
  expect(ofRun.attributes).toEqual({
    "floe.scene": "checkout",
    "floe.rules": [4],
    "floe.states": ["NONE"],
  });
  expect(query.parentSpanContext.spanId).toBe(ofRun.spanContext().spanId);
  expect(ofRun.parentSpanContext.spanId).toBe(request.spanContext().spanId);
});

test("a failure ends its span as an error, without the facts", async () => {
  const { provider, spans } = newProvider();
  const engine = engineOf([condition(1, "long(card) > 1")], { tracer: provider.getTracer("own") });
  await failureOf(() => engine.once({ card: "secret" }));
  await failureOf(() => engine.run({ id: 1, facts: { card: "secret" } }));
  const failed = {
    status: { code: 2, message: "Rule 1 failed at node 1." },
    attributes: { "floe.states": ["SHUT_DOWN"], "error.type": expect.any(String) },
    events: [],
  };
  expect(spans()).toMatchObject([failed, failed]);
});

test("false turns spans off", () => {
  const { provider, spans } = newProvider();
  trace.setGlobalTracerProvider(provider);
  expect(engineOf([set(1, { n: 1 })], { tracer: false }).once().facts).toEqual({ n: 1 });
  expect(spans()).toEqual([]);
});
