import assert from "node:assert/strict";
import { chromium } from "@playwright/test";
import { tsImport } from "tsx/esm/api";
import { figure, median, printTable } from "../timing.js";

const support = (path) => tsImport(`../../${path}.ts`, import.meta.url);
const SIZES = [50, 5000];
const TRIES = 5;

/** `count` rules of three nodes each, fifty to a folder. */
function appOf(count, { rule, group, condition, set, exportOf }) {
  const ids = Array.from({ length: count }, (_, at) => at + 1);
  const rules = ids.map((id) =>
    rule(id, id * 3, {
      name: `Offer ${id}`,
      scenes: [`scene${id % 40}`],
      folder: `Region ${Math.ceil(id / 50)}`,
    }),
  );
  const nodes = ids.flatMap((id) => [
    group(id * 3, "and", [id * 3 + 1, id * 3 + 2]),
    condition(id * 3 + 1, `total >= ${id}`),
    set(id * 3 + 2, { discount: id }),
  ]);
  return exportOf(rules, nodes);
}

/** In the page: does one thing, and gives the time until a frame has shown its effect. */
async function timeInPage({ act, turn }) {
  const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  const table = () => document.querySelector("table");
  const state = () => table()?.tBodies[0].innerHTML;
  const acts = {
    search() {
      const box = document.querySelector("input[type=search]");
      const text = turn % 2 === 0 ? "offer 4" : "";
      Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(box, text);
      box.dispatchEvent(new Event("input", { bubbles: true }));
    },
    scroll: () => table().parentElement.scrollTo(0, turn % 2 === 0 ? table().offsetHeight : 0),
    select: () => table().querySelector("[role=checkbox]").click(),
  };
  const [before, start] = [state(), performance.now()];
  acts[act]();
  do await frame();
  while (state() === before && performance.now() - start < 10_000);
  if (state() === before) throw new Error(`"${act}" changed nothing.`);
  return performance.now() - start;
}

async function medianOf(times, measure) {
  const found = [];
  while (found.length < times) found.push(await measure(found.length));
  return median(found);
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function measure(page, api, url, app, count) {
  const route = async () =>
    assert.equal((await api.get(`/api/apps/${app}/rules`)).rules.length, count);
  const open = async () => {
    await page.goto(`${url}/apps/${app}/rules`, { waitUntil: "commit" });
    await page.locator("td > a").first().waitFor();
  };
  // An even number of turns leaves the list as it was found.
  const inPage = (act) => medianOf(TRIES + 1, (turn) => page.evaluate(timeInPage, { act, turn }));
  return {
    "The list's route answers": await medianOf(TRIES, () => timed(route)),
    "The page opens and shows rules": await medianOf(TRIES, () => timed(open)),
    "A search paints": await inPage("search"),
    "A jump to the other end paints": await inPage("scroll"),
    "Selecting all paints": await inPage("select"),
  };
}

export default async function run() {
  const [{ startServer }, { apiOf }, people, { findChromium }, builders] = await Promise.all(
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
  const results = [];
  try {
    const api = apiOf(server.url, await server.token());
    const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
    await people.signIn(page, await people.addPerson(server, { role: "admin" }));
    for (const count of SIZES) {
      const { id } = await api.post("/api/apps", { name: `${count} rules` });
      await api.post(`/api/apps/${id}/import?publish=true`, appOf(count, builders));
      results.push(await measure(page, api, server.url, id, count));
    }
  } finally {
    await browser.close();
    await server.stop();
  }
  const [small, large] = results;
  printTable(
    "Rule list, in Chromium (medians)",
    ["", ...SIZES.map((size) => `${figure(size)} rules, ms`), "ratio"],
    Object.keys(small).map((name) => [
      name,
      figure(small[name]),
      figure(large[name]),
      `${figure(large[name] / small[name])}×`,
    ]),
  );
}
