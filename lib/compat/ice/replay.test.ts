import { createToken } from "@/lib/access/accounts/tokens";
import { database } from "@/lib/platform/db/database";
import { writeInStore } from "@/lib/rules/clients/testing/clients";
import { admin } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { readCases } from "@/lib/testing/shared-cases";
import { hookServer } from "@/lib/workflows/testing/hook-server";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, it, vi } from "vitest";
import { FIXTURES } from "./testing/ice-store";
import { ICE_ROUTES, sendToIceRoute } from "./testing/send";

const installation = freshInstallation();
const transcript = readCases(join(FIXTURES, "http.jsonl"));

const OWN_TO_A_SERVER = new Set(["msg", "createAt", "updateAt", "operator", "url"]);
/** Ice writes these or leaves them out, by the way that a record came. */
const DEFAULTS = { inverse: false, timeType: 1, debug: 0 };
const inOrder = (list, key) => list.toSorted((a, b) => String(a[key]).localeCompare(b[key]));

/** An answer without its times and words, and with the JSON inside its texts opened. */
function essence(answer) {
  return JSON.parse(JSON.stringify(answer), (key, value) => {
    if (OWN_TO_A_SERVER.has(key) || DEFAULTS[key] === value) return undefined;
    if (typeof value === "string" && value.startsWith("{")) return essence(JSON.parse(value));
    if (key === "confs" || key === "bases") return inOrder(value, "id");
    return value?.[0]?.clazz ? inOrder(value, "clazz") : value;
  });
}

function bringClientsOnline() {
  cpSync(join(FIXTURES, "ice-data/clients"), join(installation.store, "clients"), {
    recursive: true,
  });
  for (const file of ["b_host-a_AkMa3.json", "lane/feature-x/b_host-b_OMeEJ.json"])
    writeInStore(`clients/1/${file}`, { lastHeartbeat: Date.now(), loadedVersion: 0 });
}

it("answers as Ice did to the calls that built its sample store from nothing", async () => {
  const target = await hookServer(() => ({ ret: 0 }));
  vi.stubEnv("FLOE_PUBLISH_TARGETS", `prod=${target.url}`);
  vi.stubEnv("FLOE_CLIENT_TIMEOUT", "3600");
  await installation.restart();
  const token = (await createToken(admin, { name: "Script", role: "admin" })).secret;
  bringClientsOnline();
  // Ice counts a deleted rule that it does not list.
  transcript[115].response.data.total -= 1;

  // A mock run needs a client that answers, and has its own tests.
  for (const [at, call] of transcript.entries()) {
    if (call.path.endsWith("mock/execute")) continue;
    // The sample's clients are Python's, which run some of its nodes differently.
    const query = { ...call.query, confirm: "sdks_disagree" };
    const { body } = await sendToIceRoute({ ...call, query }, { token });
    expect.soft(essence(body), `line ${at + 1}: ${body.msg}`).toEqual(essence(call.response));
  }

  expect(Object.keys(ICE_ROUTES)).toHaveLength(new Set(transcript.map(({ path }) => path)).size);
  expect(JSON.parse(target.calls.at(-1).body.json)).toEqual(JSON.parse(transcript[124].body.json));
  const audit = await database().selectFrom("audit").select("summary").execute();
  expect(audit.map(({ summary }) => summary)).toEqual(
    expect.arrayContaining([
      'Created "Recharge bonus" as version 1',
      expect.stringContaining('Switched off "Paused survey"'),
      expect.stringContaining('Deleted "Mistake"'),
    ]),
  );
}, 60_000);
