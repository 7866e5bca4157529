import assert from "node:assert/strict";
import { chromium } from "@playwright/test";
import { tsImport } from "tsx/esm/api";
import { tableFields } from "../price-table.js";
import { figure, median, printTable } from "../timing.js";
import { priceTable } from "../workloads.js";

const support = (path) => tsImport(`../../${path}.ts`, import.meta.url);
const OPEN_GOAL_MS = 2000;
const KEY_GOAL_MS = 50;

function squareTable(size) {
  const count = (length, make) => Array.from({ length }, (_, at) => make(at));
  return {
    hitPolicy: "first",
    inputs: count(size - 1, (column) => ({ expression: `fact${column}` })),
    outputs: [{ key: "result" }],
    rows: count(size, (row) => [
      ...count(size - 1, (column) => `>= ${(row * 7 + column * 13) % 50}`),
      `${row}`,
    ]),
  };
}

/** In the page: notes the time from each key press until the frame after it has been painted. */
function watchKeys() {
  globalThis.keyTimes = [];
  const note = ({ timeStamp }) =>
    requestAnimationFrame(() =>
      setTimeout(() => globalThis.keyTimes.push(performance.now() - timeStamp)),
    );
  addEventListener("keydown", note, true);
}

/** From asking for the rule's page until the grid shows cells, the two clicks included. */
async function open(page, url) {
  const start = performance.now();
  await page.goto(url, { waitUntil: "commit" });
  await page.locator('[role=treeitem][data-node="2"]').click();
  await page.getByRole("button", { name: "Open table" }).click();
  await page.getByRole("gridcell").first().waitFor();
  return performance.now() - start;
}

/** Types into twenty cells. Enter stores the cell in the draft, and so is timed on its own. */
async function type(page) {
  await page.getByRole("gridcell").first().click();
  await page.evaluate(watchKeys);
  for (let cell = 0; cell < 20; cell++) await page.keyboard.type("42\n", { delay: 100 });
  const times = await page.evaluate(() => globalThis.keyTimes);
  assert.equal((await page.getByRole("gridcell", { name: "42", exact: true }).count()) >= 20, true);
  return [times.filter((_, at) => at % 3 < 2), times.filter((_, at) => at % 3 === 2)].map(median);
}

/** Processor time of the page's main thread: unlike the clock, it ignores what else is running. */
async function processorClock(page) {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable", { timeDomain: "threadTicks" });
  return async () => {
    const { metrics } = await session.send("Performance.getMetrics");
    return 1000 * metrics.find(({ name }) => name === "ThreadTime").value;
  };
}

export default async function run() {
  const [{ startServer }, { apiOf }, { addPerson, signIn }, { findChromium }, rules] =
    await Promise.all(
      [
        "lib/testing/server",
        "lib/testing/api",
        "e2e/support/people",
        "e2e/support/chromium",
        "lib/testing/rules",
      ].map(support),
    );
  const server = await startServer();
  const browser = await chromium.launch({ executablePath: await findChromium() });
  const rows = [];
  const add = (name, ms, goal) => rows.push([name, figure(ms), goal, `${figure(ms / goal)}×`]);
  try {
    const api = apiOf(server.url, await server.token());
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await signIn(page, await addPerson(server, { role: "admin" }));
    const tables = { "40 × 40": squareTable(40), "10,000 rows": tableFields(priceTable(10_000)) };
    for (const [name, fields] of Object.entries(tables)) {
      const { id } = await api.post("/api/apps", { name });
      const nodes = [rules.group(1, "and", [2]), rules.leaf(2, "floe.Table", fields)];
      await api.post(
        `/api/apps/${id}/import?publish=true`,
        rules.exportOf([rules.rule(1, 1)], nodes),
      );
      const opens = [];
      while (opens.length < 3) opens.push(await open(page, `${server.url}/apps/${id}/rules/1`));
      const clock = await processorClock(page);
      const before = await clock();
      const [letter, enter] = await type(page);
      const work = ((await clock()) - before) / 60;
      add(`${name}: open, page load included`, median(opens), OPEN_GOAL_MS);
      add(`${name}: a letter paints`, letter, KEY_GOAL_MS);
      add(`${name}: Enter stores the cell and paints`, enter, KEY_GOAL_MS);
      add(`${name}: processor time for each key, saving included`, work, KEY_GOAL_MS);
    }
  } finally {
    await browser.close();
    await server.stop();
  }
  printTable("Table editor, in Chromium (medians)", ["", "ms", "goal", "of the goal"], rows);
}
