import { database, inTransaction } from "@/lib/platform/db/database";
import { changeOf } from "@/lib/platform/store/changes";
import { commitVersion } from "@/lib/platform/store/commit";
import { writeApp } from "@/lib/platform/store/open-app";
import { admin, newApp, person } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport } from "@/lib/testing/rules";
import { sql } from "kysely";
import Papa from "papaparse";
import { describe, expect, it } from "vitest";
import { exportAudit } from "./export-audit";
import { payOwedAudit, recordOrOwe } from "./owed";
import { recordAudit } from "./record";
import { recoverAudit } from "./recover";
import { auditChoices, auditFilter, searchAudit } from "./search";

freshInstallation();

describe("the audit", () => {
  it("cannot be changed, even in the database", async () => {
    await recordAudit(admin, { action: "app.create", summary: "Created" });
    for (const statement of [
      "update audit set summary = ''",
      "delete from audit",
      "insert or replace into audit select * from audit",
    ])
      await expect(sql.raw(statement).execute(database())).rejects.toThrow(/append-only/);
  });

  it("gets the entry that the database could not take, once it can", async () => {
    const run = (statement) => sql.raw(statement).execute(database());
    await run("create trigger away before insert on audit begin select raise(abort, 'away'); end");
    await recordOrOwe(admin, {
      action: "rules.override",
      summary: "Overrode",
      details: { version: 3 },
    });
    await payOwedAudit();
    await run("drop trigger away");
    await Promise.all([payOwedAudit(), payOwedAudit()]);
    await payOwedAudit();
    const entries = await database().selectFrom("audit").selectAll().execute();
    expect(entries).toMatchObject([{ action: "rules.override", actor_name: admin.name }]);
    expect(JSON.parse(entries[0].details)).toMatchObject({ version: 3 });
  });

  it("gets the entry of a version whose server died just after the commit, once", async () => {
    const app = await newApp(discountExport(10));
    const author = { id: "7", name: "Publisher" };
    const about = { kind: "rollback" as const, author, note: "", closedDrafts: [] };
    await writeApp(app, (it) => commitVersion(it, { ...about, change: changeOf({}) }));
    await recoverAudit();
    await recoverAudit();
    expect((await searchAudit(admin, { action: "rules" })).entries).toMatchObject([
      { action: "rules.rollback", actor: author, details: { version: 2 } },
      { action: "rules.import", details: { version: 1 } },
    ]);
  });

  it("filters by app, person, action, time and text, within one organisation", async () => {
    await recordAudit(admin, { action: "rules.publish", app: 1, summary: "Published 10% off" });
    await recordAudit(person("Other"), { action: "rules.rollback", app: 2, summary: "Rolled 105" });
    await recordAudit(admin, { action: "token.create", summary: "Made", details: { role: "x_y" } });
    await recordAudit({ ...admin, organisation: "else" }, { action: "a.b", summary: "Published" });
    const found = async (query) =>
      (await searchAudit(admin, auditFilter.parse(query))).entries.map(({ id }) => id);
    expect(await found({})).toEqual([3, 2, 1]);
    expect(await found({ app: "2" })).toEqual([2]);
    expect(await found({ actor: "Admin", action: "rules" })).toEqual([1]);
    expect(await found({ action: "rules.rollback" })).toEqual([2]);
    expect(await found({ text: "10%" })).toEqual([1]);
    expect(await found({ text: "X_Y" })).toEqual([3]);
    expect(await found({ from: "2020-01-01", to: String(Date.now() + 1) })).toHaveLength(3);
    expect(await found({ to: "2020-01-01T00:00:00+02:00" })).toEqual([]);
    expect(await auditChoices(admin)).toEqual({
      actors: ["Admin", "Other"].map((name) => ({ id: name, name })),
      actions: ["rules.publish", "rules.rollback", "token.create"],
    });
    for (const caller of [person("P", "publisher"), { ...admin, apps: [1] }])
      await expect(searchAudit(caller, {})).rejects.toMatchObject({ status: 403 });
  });

  it("pages, and exports every entry once, with no formula", async () => {
    await inTransaction(async () => {
      for (let n = 1; n <= 1001; n++)
        await recordAudit(person("@who"), { action: "a.b", summary: ` =1+${n},"商店"\nnext` });
    });
    const { next } = await searchAudit(admin, {});
    expect((await searchAudit(admin, { before: next })).entries[0].id).toBe(951);

    const file = async (format) => (await exportAudit(admin, { format, action: "a.b" })).text();
    const rows = Papa.parse(await file("csv"), { header: true, skipEmptyLines: true }).data;
    expect(new Set(rows.map((row) => row.Entry)).size).toBe(1001);
    expect(rows.at(-1)).toMatchObject({ Who: "'@who", Summary: `' =1+1,"商店"\nnext` });
    const lines = (await file("jsonl")).trimEnd().split("\n");
    expect(lines).toHaveLength(1001);
    expect(JSON.parse(lines[1000]).summary).toBe(` =1+1,"商店"\nnext`);
    expect((await searchAudit(admin, { action: "audit.export" })).entries).toHaveLength(2);
  });
});
