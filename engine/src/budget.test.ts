import { getEventListeners } from "node:events";
import { expect, test } from "vitest";
import { defineLeaf } from "./leaves/define-leaf";
import { group, leaf, rule, set } from "./testing/builders";
import { Program } from "./tree/program";

const hung = defineLeaf({ name: "Hung", kind: "flow", run: async () => new Promise(() => {}) });
const soon = defineLeaf({ name: "Soon", kind: "flow", run: async () => true });
const programOf = (nodes, options = {}) =>
  Program.of({ rules: [rule(1, 1)], nodes }, { leaves: [hung, soon], ...options });
const forgiving = (node) => ({ ...node, onError: "TRUE" });

test.each([false, true])("a time limit ends a hung leaf (parallel: %s)", async (parallel) => {
  const root = { ...group(1, "all", [2, 3]), parallel };
  const program = programOf([root, forgiving(leaf(2, "Hung", {})), leaf(3, "Hung", {})]);
  await expect(program.run({ id: 1, timeoutMs: 20 })).rejects.toMatchObject({
    code: "timed_out",
    message: `Rule 1: Node ${parallel ? 1 : 2}: The run passed its time limit of 20 ms.`,
  });
});

test("a signal ends a hung leaf, and no later node runs", async () => {
  const program = programOf([group(1, "all", [2, 3]), leaf(2, "Hung", {}), set(3, { a: 1 })], {
    onError: () => "TRUE",
  });
  const controller = new AbortController();
  const running = program.run({ id: 1, signal: controller.signal }).catch((error) => error);
  controller.abort();
  expect(await running).toMatchObject({ code: "aborted", node: 2 });
  expect((await running).runs[0].facts).toEqual({});
  expect(getEventListeners(controller.signal, "abort")).toEqual([]);
});

test("a signal that is already aborted runs nothing", () => {
  const run = () => programOf([set(1, { a: 1 })]).runSync({ id: 1, signal: AbortSignal.abort() });
  expect(run).toThrow("The run was aborted.");
});

test("a run inside its limits answers as usual, and lets go of the signal", async () => {
  const program = programOf([group(1, "and", [2, 3]), leaf(2, "Soon", {}), set(3, { a: 1 })]);
  const { signal } = new AbortController();
  const [run] = await program.run({ id: 1, signal, timeoutMs: 60_000 });
  expect(run).toEqual({ id: 1, state: "TRUE", facts: { a: 1 } });
  expect(getEventListeners(signal, "abort")).toEqual([]);
});

const shared = Array.from({ length: 40 }, (_, at) => group(at + 1, "all", [at + 2, at + 2]));
const script = (source) => leaf(1, "floe.Script", { language: "aviator", source });
const drl = 'rule "Pairs" when $a: N() N(this != $a, v + $a.v < 0) then end';
const numbers = Array.from({ length: 5000 }, (_, v) => ({ v }));

test.each([
  ["a script's loop", [forgiving(script("while (true) {}"))]],
  ["a script that catches", [script("while (true) { try { while (true) {} } catch (e) {} }")]],
  ["shared nodes", [...shared, set(41, { a: 1 })]],
  ["a join", [leaf(1, "floe.RuleSet", { drl, facts: [{ type: "N", path: "numbers" }] })]],
])("a time limit ends %s", (_, nodes) => {
  const limits = { steps: 1e15, milliseconds: 1e9 };
  const program = programOf(nodes, { maxSteps: 1e15, expressions: { limits } });
  const run = () => program.runSync({ id: 1, facts: { numbers }, timeoutMs: 50 });
  expect(run).toThrow("The run passed its time limit of 50 ms.");
});

test("the limit on steps holds beside a time limit", () => {
  const program = programOf([...shared, set(41, { a: 1 })], { maxSteps: 1000 });
  expect(() => program.runSync({ id: 1, timeoutMs: 60_000 })).toThrow("passed 1000 steps");
});

test.each([{ timeoutMs: 0 }, { timeoutMs: "5" }, { signal: {} }])("refuses %j", (limit) => {
  expect(() => programOf([set(1, { a: 1 })]).runSync({ id: 1, ...limit })).toThrow(TypeError);
});
