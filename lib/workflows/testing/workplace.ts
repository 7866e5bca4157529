import { systemCaller, type PersonRole } from "@/lib/access/accounts/caller";
import { hashSecret } from "@/lib/access/accounts/secrets";
import { member } from "@/lib/access/accounts/testing/members";
import { createToken } from "@/lib/access/accounts/tokens";
import { startMail } from "@/lib/access/mail/send";
import { addConfiguredAdmins } from "@/lib/compat/wes/change-users";
import { database } from "@/lib/platform/db/database";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, vi } from "vitest";
import { freshInstallation } from "../../testing/installation";
import { workflowSettings } from "../settings";
import { startWorkflows } from "../start";
import { wesClient } from "./wes-client";

async function start() {
  await addConfiguredAdmins(workflowSettings().adminUsers);
  await startMail();
  await startWorkflows();
}

/** Set by the file that runs these tests again on PostgreSQL. */
export const testDatabase = { url: "" };

/** Gives each test an empty installation whose jobs run, and an admin's client. */
export function freshWorkplace(env: () => Record<string, string> = () => ({})) {
  const installation = freshInstallation(() => ({
    DATABASE_URL: testDatabase.url,
    FLOE_HOOK_ALLOW: "127.0.0.1",
    ...env(),
  }));
  const place = {
    installation,
    admin: wesClient(),
    /** Starts again with other settings, and with `config` as WES's configuration file. */
    async restart(settings: Record<string, string> = {}, config?: object) {
      const file = join(installation.data, "configs.json");
      writeFileSync(file, JSON.stringify(config ?? {}));
      for (const [name, value] of Object.entries({ FLOE_WORKFLOW_CONFIG: file, ...settings }))
        vi.stubEnv(name, value);
      await installation.restart();
      await start();
    },
  };
  beforeEach(async () => {
    await start();
    place.admin = wesClient(
      (await createToken(systemCaller(), { name: "Admin", role: "admin" })).secret,
    );
  });
  return place;
}

/** Someone with a cookie and a WES token, made without the slow hashing of a password. */
export async function colleague(
  name: string,
  workflowRoles: string[] = [],
  role: PersonRole = "viewer",
) {
  const person = await member(role, { name, workflowRoles });
  const token = `0x_wfsrv${person.id}`;
  const row = {
    hash: hashSecret(token),
    person: person.id,
    password: hashSecret(""),
    expires_at: Date.now() + 3_600_000,
  };
  await database().insertInto("wes_tokens").values(row).execute();
  return {
    ...wesClient(token),
    id: person.id,
    email: person.email,
    headers: person.headers,
    caller: person.caller,
  };
}
