import { invitationsOf } from "@/lib/access/accounts/invitations";
import { checkPassword } from "@/lib/access/accounts/passwords";
import { callerOfSession } from "@/lib/access/accounts/sessions";
import { callerOfToken, TOKEN_PREFIX } from "@/lib/access/accounts/token-callers";
import { listApps } from "@/lib/access/apps/apps";
import { searchAudit } from "@/lib/access/audit/search";
import { userNamed } from "@/lib/compat/wes/users";
import { prepareAndPair } from "@/lib/platform/db/prepare";
import { database } from "@/lib/platform/db/database";
import { settings } from "@/lib/platform/settings";
import { readChangedCases } from "@/lib/rules/backtest/changed-cases";
import { backtestOverview } from "@/lib/rules/backtest/overview";
import { readCatalog } from "@/lib/rules/clients/catalog";
import { readFactList } from "@/lib/rules/core/fact-list";
import { listRules } from "@/lib/rules/core/list-rules";
import { emptyInbox } from "@/lib/rules/decisions/inbox";
import { nodeCounts } from "@/lib/rules/decisions/node-counts";
import { searchDecisions } from "@/lib/rules/decisions/search";
import { listBin } from "@/lib/rules/organise/bin";
import { restoreRules } from "@/lib/rules/organise/restore";
import { setApproval } from "@/lib/rules/reviews/setting";
import { readReview } from "@/lib/rules/reviews/views";
import { testDraft } from "@/lib/rules/rule-tests/run-tests";
import { runRules } from "@/lib/rules/running/run-rules";
import { listBackups } from "@/lib/rules/versions/backups";
import { listVersions } from "@/lib/rules/versions/list-versions";
import { rollBack } from "@/lib/rules/versions/rollback";
import { freshInstallation } from "@/lib/testing/installation";
import { actorOf } from "@/lib/workflows/actors";
import { hookSecret } from "@/lib/workflows/outside/signature";
import { downloadFile, readProcess } from "@/lib/workflows/views/process-view";
import { readWorkflow } from "@/lib/workflows/views/workflow-views";
import { connect } from "@engine/client";
import { cpSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { examineStore } from "../operations/doctor/doctor";
import { rowsInDatabase } from "../operations/testing/contents";
import { startServices } from "../services";
import { ADMIN, FACTS, PASSWORD, RECEIPT } from "./testing/fixture-contents";

const FIXTURES = join(import.meta.dirname, "fixtures");
const RELEASES = readdirSync(FIXTURES)
  .filter((name) => /^\d/.test(name))
  .sort(new Intl.Collator("en", { numeric: true }).compare);
const DAY = 86_400_000;

const installation = freshInstallation();
afterEach(() => vi.useRealTimers());

/** Opens a copy on the day that it was written, when nothing in it had expired or fallen due. */
async function open(release: string) {
  const data = join(installation.data, release);
  cpSync(join(FIXTURES, release), data, { recursive: true });
  vi.stubEnv("FLOE_DATA", data);
  await installation.restart();
  const newest = database().selectFrom("audit").select("at").orderBy("id", "desc");
  const { at } = await newest.executeTakeFirstOrThrow();
  vi.useFakeTimers({ toFake: ["Date"], now: at + 60_000, shouldAdvanceTime: true });
  return (await callerOfSession(PASSWORD))!;
}

async function discount(version?: number) {
  return (await runRules(1, { id: 1, facts: FACTS, version })).runs[0].facts.discount;
}

/** No release has had these. The next one's fixture fills them, and this list is then empty. */
const UNRELEASED_TABLES = [
  "calendars",
  "mails",
  "open_tasks",
  "process_people",
  "process_stays",
  "request_receipts",
  "rule_visits",
  "webhooks",
  "webhook_deliveries",
  "workflow_approval_apps",
  "workflow_reviews",
  "working_details",
];

test("the newest fixture has a row in every released table", async () => {
  await open(RELEASES.at(-1)!);
  await prepareAndPair();
  const { tables } = await rowsInDatabase();
  expect(Object.keys(tables)).toContain("people");
  expect(Object.keys(tables).filter((name) => tables[name].length === 0)).toEqual(
    UNRELEASED_TABLES,
  );
});

describe.each(RELEASES)("a data folder written by %s", (release) => {
  let admin: Awaited<ReturnType<typeof open>>;
  beforeEach(async () => {
    admin = await open(release);
  });

  test("lets its people and tokens in, and keeps its audit", async () => {
    expect(await checkPassword(ADMIN, PASSWORD, new Headers())).toMatchObject({ role: "admin" });
    expect(await callerOfToken(TOKEN_PREFIX + PASSWORD)).toMatchObject({ role: "publisher" });
    expect((await userNamed("manager"))?.person.workflowRoles).toEqual(["manager"]);
    expect(await invitationsOf(admin.organisation)).toMatchObject([{ role: "editor" }]);
    expect(await listApps(admin)).toMatchObject([{ id: 1, name: "Shop" }]);
    const { entries } = await searchAudit(admin, {});
    expect(entries.map(({ action }) => action)).toContain("rules.rollback");
  });

  test("has every rule, version and draft, and a client runs them", async () => {
    expect((await examineStore()).findings).toEqual([]);
    expect((await listRules(1)).rules.toSorted((a, b) => a.id - b.id)).toMatchObject([
      { id: 1, name: "Discount", hasDraft: true },
      { id: 2, folder: "Approvals" },
      { id: 3, enabled: false },
      { id: 5, hasDraft: true },
    ]);
    const { versions } = await listVersions(1, { limit: 25 });
    expect(versions.map(({ version }) => version)).toEqual([7, 6, 5, 4, 3, 2, 1]);
    expect([await discount(2), await discount(3), await discount()]).toEqual([12, 18, 12]);
    expect(await readFactList(1)).toMatchObject({
      facts: [{ label: "Order total" }],
      samples: [{ facts: FACTS }],
    });
    const { outcomes } = await testDraft(1, 1);
    expect(outcomes).toMatchObject([{ test: { name: "Large order" }, status: "failed" }]);
    expect(outcomes[0].mismatches).toHaveLength(4);
    expect((await readCatalog(1)).trunk).toMatchObject([{ clazz: "shop.InStock" }]);

    const client = await connect({ app: 1, store: settings().store });
    const [run] = await client.run({ scene: "checkout", facts: FACTS });
    await client.close();
    expect(run.facts).toMatchObject({ order: { seen: true }, points: 216, next_state: "review" });
  });

  test("gives back what lies in its backups and its bin", async () => {
    await setApproval(admin, 1, false);
    const { backups } = await listBackups(1);
    await rollBack(admin, 1, { backup: backups[0].id });
    expect(await discount()).toBe(18);
    await restoreRules(admin, 1, { entries: (await listBin(1)).items.map(({ id }) => id) });
    expect((await runRules(1, { id: 4 })).runs[0].facts).toEqual({ deleted: true });
  });

  test("keeps its decisions and back-tests", async () => {
    await emptyInbox();
    const logged = { facts: { card: "[masked]" }, results: { discount: 12 } };
    expect(await searchDecisions(1, { limit: 50 })).toMatchObject({
      decisions: [{ ...logged, traceId: "from-a-client" }, logged],
      dropped: 3,
    });
    expect((await nodeCounts(1, 1)).nodes).toContainEqual({ node: 3, reached: 2, passed: 2 });
    expect(await backtestOverview(1, 1)).toMatchObject({
      files: [{ name: "orders.csv" }],
      latest: { status: "done", result: { total: 2, changed: 1 } },
    });
    expect(await readChangedCases(1, 1, 0, 10)).toHaveLength(1);
  });

  test("keeps its process and upload, and does the jobs that were waiting", async () => {
    const { ref } = await database()
      .selectFrom("processes")
      .select("ref")
      .executeTakeFirstOrThrow();
    const process = () => readProcess(actorOf(admin), 1, ref);
    const { fields, state } = await process();
    const { amount, receipt } = Object.fromEntries(fields.map(({ name, value }) => [name, value]));
    expect([state, amount]).toEqual(["review", 250]);
    expect(await (await downloadFile(actorOf(admin), 1, ref, receipt.id)).text()).toBe(RECEIPT);
    expect((await readWorkflow(admin, 1, "expense")).editing?.draft?.definition.version).toBe(2);
    expect(await hookSecret(1)).toBe(PASSWORD);
    expect((await readReview(admin, 1, 1)).status).toBe("approved");

    vi.setSystemTime(Date.now() + 15 * DAY);
    await startServices();
    const patience = { timeout: 30_000 };
    await expect.poll(async () => (await process()).state, patience).toBe("draft");
    await expect
      .poll(async () => (await readReview(admin, 1, 1)).status, patience)
      .toBe("published");
    expect((await runRules(1, { id: 5 })).runs[0].facts).toEqual({ reviewed: true });
  });
});
