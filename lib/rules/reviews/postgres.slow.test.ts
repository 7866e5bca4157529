import { auditChoices, searchAudit } from "@/lib/access/audit/search";
import { database } from "@/lib/platform/db/database";
import { admin, discountOf } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { startPostgres, type TestPostgres } from "@/lib/testing/postgres";
import { sql } from "kysely";
import { afterAll, beforeAll, beforeEach, expect, it } from "vitest";
import { scheduleReview, startScheduledPublishing } from "./schedule";
import { reviewedApp } from "./testing/reviewed-app";

let postgres: TestPostgres;
let url: string;
beforeAll(async () => void (postgres = await startPostgres()));
afterAll(() => postgres.stop());
beforeEach(async () => void (url = await postgres.newDatabase()));
const installation = freshInstallation(() => ({ DATABASE_URL: url }));

it("publishes on schedule after a restart, and keeps an audit that cannot be changed", async () => {
  const { app, publisher, approved, read } = await reviewedApp();
  const review = await approved();
  await scheduleReview(publisher, app, review, { at: Date.now() + 3000 });
  await installation.restart();
  await startScheduledPublishing();
  await expect.poll(async () => (await read(review)).status, { timeout: 30_000 }).toBe("published");
  expect(await discountOf(app)).toBe(15);

  for (const statement of ["update audit set summary = ''", "delete from audit", "truncate audit"])
    await expect(sql.raw(statement).execute(database())).rejects.toThrow(/append-only/);
  const { entries } = await searchAudit(admin, {
    app,
    action: "review",
    text: "APPROVED",
    from: 1,
  });
  expect(entries).toMatchObject([{ action: "review.approve", actor: { id: publisher.id } }]);
  expect((await auditChoices(admin)).actions).toContain("review.schedule");
});
