import { createSetUpLink } from "@/lib/access/accounts/founding";
import { hashSecret } from "@/lib/access/accounts/secrets";
import { startSession } from "@/lib/access/accounts/sessions";
import { TOKEN_PREFIX } from "@/lib/access/accounts/token-callers";
import { database } from "@/lib/platform/db/database";
import { closeProcessState } from "@/lib/platform/process-state";
import { startServer } from "@/lib/testing/server";
import packageJson from "@/package.json" with { type: "json" };
import { connect } from "@engine/client";
import { defineLeaf } from "@engine/index";
import { sql } from "kysely";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import os from "node:os";
import { join } from "node:path";
import { filesIn } from "../../operations/testing/contents";
import { fillServer } from "./fill-server";
import { ADMIN, FACTS, PASSWORD } from "./fixture-contents";

// Has the built Floe write this release's fixture: npx tsx lib/upgrades/testing/write-fixture.ts

/** One client stays registered, and another leaves a decision that no server has taken in. */
async function addClients(store: string) {
  // A client names itself after its machine.
  Object.assign(os, { networkInterfaces: () => ({}), hostname: () => "shop" });
  syncBuiltinESMExports();
  const leaves = [defineLeaf({ name: "shop.InStock", kind: "flow", run: () => true })];
  const registered = await connect({ app: 1, store, leaves, heartbeatMs: 600_000 });
  const client = await connect({ app: 1, store, leaves, decisions: true });
  await client.run({ id: 1, facts: FACTS, traceId: "from-a-client" });
  await client.close();
  return registered;
}

/** Of all other secrets only a hash is stored, and they end with this process. */
async function addKnownSecrets() {
  const db = database();
  const admin = db.selectFrom("people").select("id").where("email", "=", ADMIN);
  await createSetUpLink();
  await startSession((await admin.executeTakeFirstOrThrow()).id);
  const token = { hash: hashSecret(TOKEN_PREFIX + PASSWORD), ending: PASSWORD.slice(-4) };
  const steps = [
    db.updateTable("sessions").set({ hash: hashSecret(PASSWORD) }),
    db.updateTable("tokens").set(token).where("role", "=", "publisher"),
    db.deleteFrom("signing_keys"),
    db.insertInto("signing_keys").values({ name: "sign-in", value: PASSWORD }),
    db.deleteFrom("hook_secrets"),
    db.insertInto("hook_secrets").values({ app: 1, secret: PASSWORD }),
  ];
  for (const step of steps) await step.execute();
}

const fixture = join(import.meta.dirname, "../fixtures", packageJson.version);
if (existsSync(fixture)) throw new Error(`${fixture} exists, and a released one never changes.`);

const data = mkdtempSync(join(os.tmpdir(), "floe-fixture-"));
const machine = [data, process.cwd(), os.hostname()];
Object.assign(process.env, { FLOE_DATA: data, DATABASE_URL: "" });

const server = await startServer({ data });
await fillServer(server).finally(() => server.stop());
const client = await addClients(server.store);
await addKnownSecrets();
for (const [file, text] of Object.entries(filesIn(data))) {
  const trace = machine.find((it) => text.includes(it));
  if (trace) throw new Error(`${file} holds "${trace}", which belongs to this machine.`);
}

cpSync(data, fixture, { recursive: true, filter: (file) => !file.includes("floe.db") });
// One file, with nothing that was deleted left in its free pages.
await sql`vacuum into ${join(fixture, "floe.db")}`.execute(database());
await Promise.all([client.close(), closeProcessState()]);
rmSync(data, { recursive: true });
