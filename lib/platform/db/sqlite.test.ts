import { systemCaller } from "@/lib/access/accounts/caller";
import { callerOfToken } from "@/lib/access/accounts/token-callers";
import { createToken } from "@/lib/access/accounts/tokens";
import { recordAudit } from "@/lib/access/audit/record";
import { freshInstallation } from "@/lib/testing/installation";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, statSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { database, inTransaction, sqliteFile } from "./database";
import { SqliteFile } from "./sqlite-file";
import { isUnavailable } from "./unavailable";

const installation = freshInstallation(() => ({ FLOE_DATABASE_TIMEOUT_SECONDS: "2" }));

/** Another process takes the write lock. Gives the function that makes it let go. */
async function lockElsewhere() {
  const script = `const db = new (require("libsql"))(process.argv[1]);
    db.exec("begin immediate"); console.log("held"); process.stdin.resume();`;
  const child = spawn(process.execPath, ["-e", script, sqliteFile()]);
  onTestFinished(() => void child.kill());
  await once(child.stdout, "data");
  return () => child.kill() && once(child, "exit");
}

const note = (summary) => recordAudit(systemCaller(), { action: "test", summary });

/** Through a connection of its own, which sees only what was committed. */
function committed() {
  const other = new SqliteFile(sqliteFile());
  const { rows } = other.run("select summary from audit where action = 'test' order by id", []);
  other.close();
  return rows.map(({ summary }) => summary);
}

test("while writes wait for another process's lock, tokens are still read", async () => {
  const { secret } = await createToken(systemCaller(), { name: "Shop", role: "runner" });
  const letGo = await lockElsewhere();
  const writes = [note("alone"), inTransaction(() => note("in a transaction"))];
  expect(await callerOfToken(secret)).toMatchObject({ name: "Shop" });
  expect(committed()).toEqual([]);
  await letGo();
  await Promise.all(writes);
  expect(committed()).toEqual(["alone", "in a transaction"]);
});

test("a write that gave up on the lock says so, and the next ones are committed", async () => {
  const letGo = await lockElsewhere();
  const failures = await Promise.allSettled([note("lost"), inTransaction(() => note("lost"))]);
  expect(failures.map(({ reason }) => isUnavailable(reason))).toEqual([true, true]);
  await letGo();
  await note("later");
  expect(committed()).toEqual(["later"]);
});

test("a failed write leaves no lock and no transaction behind", async () => {
  await expect(database().insertInto("audit").values({ at: 1 }).execute()).rejects.toThrow("NULL");
  const failing = inTransaction(() => note("undone").then(() => Promise.reject(new Error("No"))));
  await expect(failing).rejects.toThrow("No");
  await note("kept");
  expect(committed()).toEqual(["kept"]);
});

test("only its owner can read the database, even one that an earlier release made", async () => {
  const files = ["", "-wal", "-shm"].map((suffix) => sqliteFile() + suffix);
  const modes = () => files.map((file) => statSync(file).mode & 0o777);
  expect(modes()).toEqual([0o600, 0o600, 0o600]);
  for (const file of files) chmodSync(file, 0o644);
  await installation.restart();
  expect(modes()).toEqual([0o600, 0o600, 0o600]);
});
