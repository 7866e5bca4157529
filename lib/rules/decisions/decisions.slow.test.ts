import { freshInstallation } from "@/lib/testing/installation";
import { startPostgres, type TestPostgres } from "@/lib/testing/postgres";
import { afterAll, beforeAll, beforeEach, describe } from "vitest";
import { logBehaviour } from "./testing/log-behaviour";

describe("the decision log on PostgreSQL", () => {
  let postgres: TestPostgres;
  let url: string;
  beforeAll(async () => void (postgres = await startPostgres()));
  beforeEach(async () => void (url = await postgres.newDatabase()));
  afterAll(() => postgres.stop());
  logBehaviour(freshInstallation(() => ({ DATABASE_URL: url })));
});
