import { member } from "@/lib/access/accounts/testing/members";
import { recordAudit } from "@/lib/access/audit/record";
import { database } from "@/lib/platform/db/database";
import { migrate } from "@/lib/platform/db/migrate";
import { enqueue } from "@/lib/platform/jobs/jobs";
import { closeProcessState } from "@/lib/platform/process-state";
import { addFile, removeFile } from "@/lib/rules/backtest/files";
import { listRules } from "@/lib/rules/core/list-rules";
import { admin, discountOf, edit, newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { discountExport, set } from "@/lib/testing/rules";
import { sql } from "kysely";
import {
  existsSync,
  linkSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { Header } from "tar";
import { expect, it, vi } from "vitest";
import { filesIn, rowsInDatabase } from "../testing/contents";
import { backUp } from "./back-up";
import { restore } from "./restore";

const installation = freshInstallation();
const at = (path: string) => join(installation.data, path);

function write(path: string, content: string | Buffer) {
  mkdirSync(dirname(at(path)), { recursive: true });
  writeFileSync(at(path), content);
  return at(path);
}

async function switchTo(folder: string) {
  await closeProcessState();
  vi.stubEnv("FLOE_DATA", at(folder));
}

function archiveOf(...entries: { path: string; text?: string; type?: string }[]) {
  const blocks = entries.flatMap(({ text = "", type = "File", path }) => {
    const header = Buffer.alloc(512);
    const linkpath = type === "File" ? undefined : "..";
    new Header({ path, type, linkpath, size: text.length, mode: 0o644 }).encode(header);
    return [header, Buffer.from(text.padEnd(Math.ceil(text.length / 512) * 512, "\0"))];
  });
  return gzipSync(Buffer.concat([...blocks, Buffer.alloc(1024)]));
}

const manifest = (members = {}) => {
  const empty = { format: 1, createdAt: 0, migrations: [], lastIds: {}, rows: 0, files: 0 };
  return { path: "floe-backup.json", text: JSON.stringify({ ...empty, ...members }) };
};

it("brings back every file and row, and gives no id out twice", async () => {
  await newApp(discountExport(10));
  await edit(1, 1, [set(3, { discount: 15 })]);
  await member("editor", { name: "北京 \u2028 'تهران' 😀" });
  await enqueue({ name: "later" }, { text: "a\nb" }, { at: Date.UTC(2100, 0) });
  await addFile(1, "kept.csv", ["total\n120"]);
  await removeFile(1, (await addFile(1, "gone.csv", [])).id);
  for (let row = 0; row < 450; row++)
    await recordAudit(admin, { action: "a.b", summary: `${row}` });
  write(`uploads/${"long-é".repeat(30)}`, Buffer.from([0, 255, 10]));
  linkSync(write("ice-data/1/floe/one.json", "{}"), at("ice-data/1/floe/same.json"));
  mkdirSync(at("ice-data/1/bases/Empty.lock"));
  const filesOf = (folder: string) =>
    ["ice-data", "uploads", "backtests"].map((name) => filesIn(at(join(folder, name))));
  const [files, rows] = [filesOf(""), await rowsInDatabase()];
  write("ice-data/1/version.txt.0a.tmp", "half");

  await backUp(at("floe.tgz"));
  expect(statSync(at("floe.tgz")).mode & 0o077).toBe(0);
  await expect(backUp(at("floe.tgz"))).rejects.toThrow(/exists already/);
  await expect(restore(at("floe.tgz"))).rejects.toThrow(/store folder .* is not empty/);
  await switchTo("new");
  await restore(at("floe.tgz"));

  expect(filesOf("new")).toEqual(files);
  expect(await rowsInDatabase()).toEqual(rows);
  expect(rows.tables.audit.length).toBeGreaterThan(450);
  expect(await discountOf(1)).toBe(10);
  expect(await listRules(1)).toMatchObject({
    folders: ["Empty.lock"],
    rules: [{ hasDraft: true }],
  });
  expect((await addFile(1, "next.csv", [])).id).toBe(3);
  expect(readdirSync(at("")).filter((name) => name.endsWith(".tmp"))).toEqual([]);
});

it("restores an earlier release's backup, and migrates it", async () => {
  await switchTo("old");
  await migrate(database(), "sqlite", ["apps-001"]);
  await sql`insert into app_owners values (7, 'acme')`.execute(database());
  mkdirSync(at("old/ice-data"));
  expect(await backUp(at("floe.tgz"))).toMatchObject({ migrations: ["apps-001"], rows: 1 });
  await switchTo("new");
  await restore(at("floe.tgz"));
  expect((await rowsInDatabase()).tables).toMatchObject({
    app_owners: [expect.stringContaining("acme")],
    audit: [],
  });
});

it("refuses a database that is in use, and leaves the folders empty", async () => {
  await newApp(discountExport(10));
  await backUp(at("floe.tgz"));
  await switchTo("");
  vi.stubEnv("FLOE_STORE", at("other-store"));
  await expect(restore(at("floe.tgz"))).rejects.toThrow(/database is not empty/);
  expect(existsSync(at("other-store"))).toBe(false);
});

it("refuses a backup that was cut short or changed", async () => {
  await newApp(discountExport(10));
  await backUp(at("floe.tgz"));
  const whole = readFileSync(at("floe.tgz"));
  const changed = Buffer.from(whole).fill(7, whole.length >> 1, (whole.length >> 1) + 2);
  await switchTo("new");
  for (const bytes of [whole.subarray(0, whole.length >> 1), whole.subarray(0, -4), changed]) {
    await expect(restore(write("bad.tgz", bytes))).rejects.toThrow(/Use another copy/);
    expect(readdirSync(at("new"))).toEqual([]);
  }
});

it.each([
  [archiveOf(manifest(), { path: "store/../../../escaped" }), /which no backup does/],
  [archiveOf(manifest(), { path: "floe.db" }), /which no backup does/],
  [archiveOf(manifest(), { path: "store/1", type: "SymbolicLink" }), /which no backup does/],
  [archiveOf(manifest(), { path: "store/1", type: "Link" }), /which no backup does/],
  [archiveOf(manifest({ format: 2 })), /needs a newer Floe/],
  [archiveOf(manifest({ migrations: ["future-001"] })), /A newer Floe wrote/],
  [archiveOf(manifest({ files: 1 })), /does not hold the files/],
  [archiveOf({ path: "store/1" }), /is not a backup/],
  [Buffer.from("not an archive"), /cannot be unpacked/],
  [Buffer.alloc(0), /cannot be unpacked/],
])("refuses strange archive %#, and writes nothing", async (bytes, message) => {
  await switchTo("new");
  await expect(restore(write("strange.tgz", bytes))).rejects.toThrow(message);
  expect(readdirSync(at("new"))).toEqual([]);
  expect(existsSync(at("escaped"))).toBe(false);
});
