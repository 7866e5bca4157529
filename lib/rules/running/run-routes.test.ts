import { POST as batch } from "@/app/api/apps/[app]/run/batch/route";
import { POST as run } from "@/app/api/apps/[app]/run/route";
import { systemCaller } from "@/lib/access/accounts/caller";
import { createToken } from "@/lib/access/accounts/tokens";
import { newApp, publishExport } from "@/lib/testing/apps";
import { callRoute } from "@/lib/testing/call-route";
import { freshInstallation } from "@/lib/testing/installation";
import { writeExport } from "@engine/ice/exports";
import { leaf, rule } from "@engine/testing/rules";
import { beforeEach, describe, expect, it, vi } from "vitest";
import { batchAnswer } from "./run-batch";

freshInstallation();

function times(factor: number) {
  const assignments = [{ key: "out", expression: `n * ${factor}` }];
  return writeExport({ rules: [rule(1, 1)], nodes: [leaf(1, "floe.Set", { assignments })] });
}

const newToken = async () =>
  (await createToken(systemCaller(), { name: "Test", role: "runner" })).secret;

let [app, token] = [0, ""];
beforeEach(async () => void ([app, token] = [await newApp(times(2)), await newToken()]));

const send = (handler, body, as = token) =>
  callRoute(handler, { token: as, params: { app }, body });

describe("a batch", () => {
  it("keeps its order, and each failure in its own result", async () => {
    const { status, body } = await send(batch, { id: 1, facts: [{ n: 1 }, { n: "x" }, { n: 3 }] });
    expect([status, batchAnswer.parse(body).failed]).toEqual([200, 1]);
    expect(body.results.map(({ runs: [it] }) => it.error?.node ?? it.facts.out)).toEqual([2, 1, 6]);
  });

  it("can be pinned to a version, as one run can", async () => {
    const { version } = await publishExport(app, times(3));
    await publishExport(app, times(4));
    const many = await send(batch, { id: 1, version, facts: [{ n: 1 }] });
    const one = await send(run, { id: 1, version, facts: { n: 1 } });
    expect(one.body).toEqual({
      version,
      runs: [{ id: 1, state: "TRUE", facts: { n: 1, out: 3 } }],
    });
    expect(many.body.results).toEqual([{ runs: one.body.runs }]);
  });
});

describe("limits", () => {
  it("refuse a body that is too large, too deep or too long a list", async () => {
    const answers = [
      await send(run, { id: 1, facts: { text: "x".repeat(2 ** 20) } }),
      await send(run, `{"id":1,"facts":{"a":${"[".repeat(200_000)}${"]".repeat(200_000)}}}`),
      await send(batch, { id: 1, facts: Array(10_001).fill({}) }),
      await send(batch, { facts: [] }),
    ];
    expect(answers.map(({ status, body }) => `${status} ${body.error.code}`)).toEqual([
      "413 too_large",
      "400 too_deep",
      "400 bad_input",
      "400 bad_input",
    ]);
  });

  it("hold each token to its own rate, second by second", async ({ onTestFinished }) => {
    vi.stubEnv("FLOE_RUN_RATE", "2");
    const other = await newToken();
    vi.useFakeTimers({ toFake: ["Date", "setTimeout"] });
    onTestFinished(() => void vi.useRealTimers());
    const ask = (as = token) => send(run, { id: 1, facts: { n: 1 } }, as);
    const answers = [await ask(), await ask(), await ask(), await ask(other)];
    vi.advanceTimersByTime(1001);
    expect([...answers, await ask()].map((it) => it.status)).toEqual([200, 200, 429, 200, 200]);
    expect(answers[2].headers.get("retry-after")).toBe("1");
  });
});
