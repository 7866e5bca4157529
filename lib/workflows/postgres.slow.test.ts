import { databaseKind } from "@/lib/platform/db/database";
import { afterAll, beforeAll, beforeEach, describe, expect, it } from "vitest";
import { startPostgres, type TestPostgres } from "../testing/postgres";
import { freshWorkplace, testDatabase } from "./testing/workplace";

// The tests that run on SQLite, word for word.
describe("on PostgreSQL and pg-boss", async () => {
  let postgres: TestPostgres;
  beforeAll(async () => void (postgres = await startPostgres()));
  beforeEach(async () => void (testDatabase.url = await postgres.newDatabase()));
  afterAll(() => postgres.stop());

  describe("an installation", () => {
    freshWorkplace();
    it("really uses it", () => expect(databaseKind()).toBe("postgres"));
  });

  await import("@/lib/platform/jobs/jobs.test");
  await import("@/lib/platform/jobs/lease.slow.test");
  await import("@/lib/compat/wes/processes.test");
  await import("@/lib/compat/wes/roles.test");
  await import("@/lib/compat/wes/users.test");
  await import("./views/routes.test");
  await import("./faults.test");
  await import("./people/tasks.test");
  await import("./people/mail.test");
  await import("./processes/find-waiting.test");
  await import("./processes/forms.test");
  await import("./processes/automatic.test");
  await import("./processes/running.test");
  await import("./outside/hooks.test");
  await import("./outside/redis.slow.test");
  await import("./processes/timers.slow.test");
});
