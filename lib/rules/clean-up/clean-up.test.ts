import { admin, discountOf, edit, newApp, publishExport } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, exportOf, group, rule, set } from "@/lib/testing/rules";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, vi } from "vitest";
import { publishRule } from "../versions/publish";
import { rollBack } from "../versions/rollback";
import { cleanUp } from "./clean-up";

const installation = freshInstallation(() => ({
  FLOE_RECYCLE_PROTECT_DAYS: "0",
  ICE_VERSION_RETENTION: "2",
}));
const filesIn = (folder: string) => readdirSync(join(installation.store, "1", folder)).sort();

/** Version 2 gives rule 1 another tree, which leaves nodes 1 to 3 unused. */
async function appWithUnusedNodes() {
  const app = await newApp(discountExport(10));
  await publishExport(
    app,
    exportOf([rule(1, 4)], [group(4, "and", [5]), set(5, { discount: 15 })]),
  );
  return app;
}

describe("the clean-up", () => {
  it("removes unused nodes, and a rollback still brings them back", async () => {
    const app = await appWithUnusedNodes();
    expect(await cleanUp(admin, app)).toEqual({ nodes: 3, version: 3 });
    expect(filesIn("confs")).toEqual(["4.json", "5.json"]);
    expect(await cleanUp(admin, app)).toEqual({ nodes: 0 });

    await rollBack(admin, app, { version: 1, rule: 1 });
    expect(await discountOf(app)).toBe(10);
    expect(filesIn("versions")).toEqual(["2_upd.json", "3_upd.json", "4_upd.json"]);
  });

  it("spares all that is under a node that a draft links", async () => {
    const app = await appWithUnusedNodes();
    await edit(app, 1, [group(4, "and", [1])]);
    expect(await cleanUp(admin, app)).toEqual({ nodes: 0 });
    await publishRule(admin, app, 1);
    expect(await discountOf(app)).toBe(10);
  });

  it("spares what was written within the protected days", async () => {
    const app = await appWithUnusedNodes();
    vi.stubEnv("FLOE_RECYCLE_PROTECT_DAYS", "1");
    await installation.restart();
    expect(await cleanUp(admin, app)).toEqual({ nodes: 0 });
  });

  it("touches nothing while a file is corrupt", async () => {
    const app = await newApp(discountExport(10));
    writeFileSync(join(installation.store, "1/bases/1.json"), "{");
    await installation.restart();
    await expect(cleanUp(admin, app)).rejects.toThrow(/bases\/1\.json cannot be read/);
    expect(filesIn("confs")).toHaveLength(3);
  });
});
