import { apiOf } from "@/lib/testing/api";
import { discountExport } from "@/lib/testing/rules";
import { startServer } from "@/lib/testing/server";
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, it, onTestFinished } from "vitest";

// Mounting a small file system takes root, which CI has.
it.runIf(process.env.CI || process.getuid?.() === 0)(
  "a server on a really full disk refuses a publish, keeps running rules, and recovers",
  async () => {
    const store = mkdtempSync(join(tmpdir(), "floe-small-disk-"));
    execFileSync("mount", ["-t", "tmpfs", "-o", "size=1m", "tmpfs", store]);
    onTestFinished(() => {
      execFileSync("umount", [store]);
      rmSync(store, { recursive: true });
    });
    const server = await startServer({ args: ["--store", store] });
    onTestFinished(() => server.stop());
    const api = apiOf(server.url, await server.token());
    await api.post("/api/apps", { name: "Shop" });
    const publish = (discount: number) =>
      api.send("POST", "/api/apps/1/import?publish=true", discountExport(discount));
    const run = () => api.post("/api/apps/1/run", { id: 1, facts: { order: { total: 100 } } });
    await publish(10);

    const filler = join(store, "filler");
    expect(() => writeFileSync(filler, Buffer.alloc(2 ** 21))).toThrow(/ENOSPC/);
    expect(await publish(15)).toMatchObject({
      status: 507,
      body: { error: { code: "disk_full" } },
    });
    expect(await run()).toMatchObject({ version: 1, runs: [{ facts: { discount: 10 } }] });

    rmSync(filler);
    expect(await publish(15)).toMatchObject({ status: 200, body: { version: 2 } });
    expect(await run()).toMatchObject({ version: 2, runs: [{ facts: { discount: 15 } }] });
  },
);
