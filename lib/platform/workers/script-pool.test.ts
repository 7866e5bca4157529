import { runRules } from "@/lib/rules/running/run-rules";
import { newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { writeExport } from "@engine/ice/exports";
import { leaf, rule } from "@engine/testing/rules";
import { expect, it } from "vitest";

freshInstallation(() => ({ FLOE_SCRIPT_THREADS: "2", FLOE_SCRIPT_CALL_DEPTH: "5" }));

/** Rule N runs the Nth source. The result gives a rule's output, or its failure's message. */
async function scripts(...sources: string[]) {
  const nodes = sources.map((source, index) =>
    leaf(index + 1, "floe.Script", { language: "javascript", source }),
  );
  const app = await newApp(writeExport({ rules: nodes.map(({ id }) => rule(id, id)), nodes }));
  return (id: number) =>
    runRules(app, { id, facts: {} }).then(
      ({ runs }) => runs[0].facts.output,
      (error) => error.message,
    );
}

it("answers a quick script while more runaway ones wait than there are threads", async () => {
  const run = await scripts("output = 1", "for (;;) {}", "for (;;) 'x'.repeat(1e6)");
  let ended = 0;
  const runaways = [2, 3].map((id) => run(id).finally(() => ended++));
  expect([await run(1), await run(1), ended < 2]).toEqual([1, 1, true]);
  for (const message of await Promise.all(runaways)) expect(message).toContain("time limit");
  expect(await run(1)).toBe(1);
});

it("gives a script that is merely slow its full time, logging each line once", async () => {
  const slow = "const end = Date.now() + 150; while (Date.now() < end); output = 'done'";
  const app = await newApp(
    writeExport({
      rules: [rule(1, 1)],
      nodes: [leaf(1, "floe.Script", { language: "javascript", source: `Logger.log(1); ${slow}` })],
    }),
  );
  const { runs } = await runRules(app, { id: 1, facts: {} });
  expect(runs).toMatchObject([{ facts: { output: "done" }, logs: ["1"] }]);
});

it("nests calls deeper than there are threads, up to the limit, and only in the app", async () => {
  const calling = (id) => `output = Rules.evalRule(${id}) * 2`;
  const run = await scripts("output = 1", ...[1, 2, 3, 5, "'99-1'"].map(calling));
  expect(await run(4)).toBe(8);
  expect(await run(5)).toContain("call depth limit of 5");
  expect(await run(6)).toContain("another app");
});

it("does not publish a syntax error", async () => {
  await expect(scripts("output = 1;\nif (")).rejects.toThrow("line 2");
});
