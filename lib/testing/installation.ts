import { prepareDatabase } from "@/lib/platform/db/prepare";
import { closeProcessState } from "@/lib/platform/process-state";
import { assemble } from "@/lib/server/assemble";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, vi } from "vitest";

assemble();

/** Gives each test an empty installation: a new data folder with a migrated SQLite database. */
export function freshInstallation(env: () => Record<string, string> = () => ({})) {
  const installation = {
    data: "",
    store: "",
    /** Forgets all that is in memory, as a restart does. */
    async restart() {
      await closeProcessState();
      await prepareDatabase();
    },
  };
  beforeEach(async () => {
    installation.data = mkdtempSync(join(tmpdir(), "floe-test-"));
    installation.store = join(installation.data, "ice-data");
    const all = {
      FLOE_DATA: installation.data,
      FLOE_LOG_LEVEL: "silent",
      DATABASE_URL: "",
      ...env(),
    };
    for (const [name, value] of Object.entries(all)) vi.stubEnv(name, value);
    await installation.restart();
  });
  afterEach(async () => {
    await closeProcessState();
    vi.unstubAllEnvs();
    rmSync(installation.data, { recursive: true, force: true });
  });
  return installation;
}
