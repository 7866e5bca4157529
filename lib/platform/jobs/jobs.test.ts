import { freshInstallation } from "@/lib/testing/installation";
import { testDatabase } from "@/lib/workflows/testing/workplace";
import { describe, expect, it, vi } from "vitest";
import { inTransaction } from "../db/database";
import { handle } from "./handler";
import { cancelJob, enqueue, type JobKind } from "./jobs";
import { startJobs } from "./runner";

const NOTE: JobKind<string> = { name: "note" };
const until = (check: () => void) => vi.waitFor(check, { timeout: 30_000, interval: 20 });

describe("a job", () => {
  const installation = freshInstallation(() => ({ DATABASE_URL: testDatabase.url }));

  it("runs when it is due, once for each key, and not if rolled back or cancelled", async () => {
    const ran: [string, number][] = [];
    const undone = inTransaction(async () => {
      await enqueue(NOTE, "rolled back");
      throw new Error("No");
    });
    await expect(undone).rejects.toThrow("No");
    await enqueue(NOTE, "cancelled", { key: "a" });
    await cancelJob(NOTE, "a");
    await enqueue(NOTE, "far off", { at: Infinity });
    await inTransaction(() => enqueue(NOTE, "first \0", { key: "b" }));
    await enqueue(NOTE, "same key", { key: "b" });
    const at = Date.now() + 200;
    await enqueue(NOTE, "later", { at });
    await startJobs([handle(NOTE, async (note) => void ran.push([note, Date.now()]))]);
    await until(() => expect(ran.map(([note]) => note).sort()).toEqual(["first \0", "later"]));
    expect(new Map(ran).get("later")).toBeGreaterThanOrEqual(at);
  });

  it("is tried again after it throws or asks to wait, until its attempts run out", async () => {
    const runs: string[] = [];
    const run = async (note: string) => {
      runs.push(note);
      const count = runs.filter((each) => each === note).length;
      if (note === "waits" && count < 4) return { laterMs: 200 };
      if (note === "broken" || (note === "flaky" && count < 2)) throw new Error("Down");
    };
    await startJobs([handle(NOTE, run, { attempts: 2 })]);
    for (const note of ["broken", "flaky", "waits"]) await enqueue(NOTE, note);
    await until(() =>
      expect(runs.toSorted().join(" ")).toBe("broken broken flaky flaky waits waits waits waits"),
    );
  });

  it("is handed on when its server stops", async () => {
    const runs: string[] = [];
    const hang = (_: string, stopping: AbortSignal) =>
      new Promise<void>((_resolve, reject) => {
        runs.push("interrupted");
        stopping.addEventListener("abort", reject);
      });
    await startJobs([handle(NOTE, hang, { attempts: 1 })]);
    await enqueue(NOTE, "finished");
    await until(() => expect(runs).toHaveLength(1));
    await installation.restart();
    await startJobs([handle(NOTE, async (note) => void runs.push(note))]);
    await until(() => expect(runs).toEqual(["interrupted", "finished"]));
  });
});
