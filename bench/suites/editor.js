// The editor in a real browser: how long a rule takes to open, and an edit to be painted.
import assert from "node:assert/strict";
import { chromium } from "@playwright/test";
import { register } from "tsx/esm/api";
import { figure, median, printTable } from "../timing.js";

register();
const { apiOf } = await import("../../lib/testing/api.ts");
const { findChromium } = await import("../../e2e/support/chromium.ts");
const { card, expectSaved, sidePanel } = await import("../../e2e/support/editor.ts");
const { addPerson, signIn } = await import("../../e2e/support/people.ts");
const { condition, exportOf, group, rule, set } = await import("../../lib/testing/rules.ts");
const { startServer } = await import("../../lib/testing/server.ts");

const OFFERS = [5, 500];
const OPENINGS = 3;
const EDITS = 11;

/** "First match" over offers of four nodes each. */
function offersRule(count) {
  const ids = Array.from({ length: count }, (_, index) => 10 + index * 4);
  const nodes = ids.flatMap((id) => [
    group(id, "and", [id + 1, id + 2, id + 3]),
    condition(id + 1, `order.total >= ${id}`),
    condition(id + 2, `customer.tier == 'tier ${id}'`),
    set(id + 3, { discount: id }),
  ]);
  return exportOf([rule(1, 1)], [group(1, "any", ids), ...nodes]);
}

/** Runs in the page. A task queued from an animation frame runs once that frame is painted. */
function watchPaints() {
  const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  window.opened = new Promise((resolve) => {
    const observer = new MutationObserver(async () => {
      if (!document.querySelector("[role=treeitem]")) return;
      observer.disconnect();
      await painted();
      resolve(performance.now());
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  addEventListener(
    "keydown",
    ({ timeStamp }) => (window.edited = painted().then(() => performance.now() - timeStamp)),
    true,
  );
}

async function timeKeys(page, keyAt) {
  const times = [];
  for (let index = 0; index < EDITS; index++) {
    await page.keyboard.press(keyAt(index));
    times.push(await page.evaluate(() => window.edited));
  }
  await expectSaved(page);
  return median(times);
}

async function measure(page, api, url, offers) {
  const { id: app } = await api.post("/api/apps", { name: `${offers} offers` });
  await api.post(`/api/apps/${app}/import?publish=true`, offersRule(offers));
  const openings = [];
  for (let index = 0; index < OPENINGS; index++) {
    await page.goto(`${url}/apps/${app}/rules/1`);
    openings.push(await page.evaluate(() => window.opened));
  }
  await card(page, 11).click();
  const move = await timeKeys(page, (index) => (index % 2 ? "Shift+ArrowUp" : "Shift+ArrowDown"));
  await sidePanel(page).getByRole("textbox", { name: "Name" }).focus();
  const type = await timeKeys(page, () => "x");

  const { nodes } = await api.get(`/api/apps/${app}/rules/1`);
  assert.deepEqual(nodes.find(({ id }) => id === 10).children, [12, 11, 13]);
  assert.equal(nodes.find(({ id }) => id === 11).name, "x".repeat(EDITS));
  return { size: nodes.length, times: [median(openings), move, type] };
}

export default async function run() {
  const server = await startServer();
  const browser = await chromium.launch({ executablePath: await findChromium() });
  try {
    const api = apiOf(server.url, await server.token());
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
    await signIn(page, await addPerson(server, { role: "admin" }));
    await page.addInitScript(watchPaints);
    const results = [];
    for (const offers of OFFERS) results.push(await measure(page, api, server.url, offers));

    const [small, large] = results;
    const rows = ["Open the page", "Move a node", "Type a letter"].map((name, index) => [
      name,
      figure(small.times[index]),
      figure(large.times[index]),
      `${figure(large.times[index] / small.times[index])}×`,
    ]);
    const sizes = results.map(({ size }) => `${size.toLocaleString("en")} nodes, ms`);
    printTable("The editor: time until painted", ["", ...sizes, "large against small"], rows);
  } finally {
    await browser.close();
    await server.stop();
  }
}
