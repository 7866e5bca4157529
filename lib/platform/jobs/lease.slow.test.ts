import { freshInstallation } from "@/lib/testing/installation";
import { testDatabase } from "@/lib/workflows/testing/workplace";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, it } from "vitest";
import { enqueue, jobStore } from "./jobs";

describe("a lease", () => {
  freshInstallation(() => ({ DATABASE_URL: testDatabase.url, FLOE_JOB_LEASE_SECONDS: "2" }));

  it("frees its job when it runs out, unless it is renewed", async () => {
    const store = await jobStore();
    for (const payload of ["renewed", "lost"]) await enqueue({ name: "note" }, payload, { at: 0 });
    const [renewed, lost] = await store.claim(9);
    await sleep(2100);
    await store.renew([renewed.id]);
    const freed = [...(await store.claim(9)), ...(await sleep(20).then(() => store.claim(9)))];
    expect(freed).toEqual([lost]);
  });
});
