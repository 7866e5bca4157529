import * as XLSX from "@e965/xlsx";
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { register } from "tsx/esm/api";
import { figure, printTable } from "../timing.js";

const PROBE_MS = 20;
const LIGHT = JSON.stringify({ id: 1, facts: { order: { total: 120 } } });
const upTo = (count, make) => Array.from({ length: count }, (_, n) => make(n));

function table(rows, output) {
  return {
    hitPolicy: "first",
    inputs: [{ expression: "code" }, { expression: "weight" }],
    outputs: [{ key: "rate" }, { key: "note" }],
    rows: upTo(rows, (n) => [`C${n}`, `< ${n % 50}`, String(n), `"${output} ${n}"`]),
  };
}

function workbook(rows) {
  const cells = upTo(rows, (row) => upTo(20, (column) => (row ? row % 97 : `c${column}`)));
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(cells, { dense: true }), "Table");
  const form = new FormData();
  const bytes = XLSX.write(book, { type: "buffer", compression: true });
  form.set("file", new File([bytes], "large.xlsx"));
  return form;
}

/** Each gives a path and a body. They all use the app whose light runs are timed. */
async function heavyRequests(api, app) {
  const { exportOf, group, leaf, rule } = await import("../../lib/testing/rules.ts");
  async function publish(id, leaves) {
    const nodes = leaves.map(([name, fields], n) => leaf(id + 1 + n, name, fields));
    const children = nodes.map((node) => node.id);
    const file = exportOf([rule(id, id)], [group(id, "all", children), ...nodes]);
    await api.post(`${app}/import?publish=true`, file);
  }
  const scripts = (count, source) =>
    upTo(count, (n) => ["floe.Script", { language: "aviator", source, key: `k${n}` }]);
  const long = `let s = 'x'; for i in range(0, 19) { s = s + s; }
    let all = seq.list(); for i in range(0, 50) { seq.add(all, s); } all`;
  await publish(100, scripts(19, long));
  await publish(
    200,
    scripts(20, "let n = 0; for i in range(0, 400000) { n = n + string.length('' + i); } n"),
  );
  const drl = 'rule "Pairs" when $a: N() N(this != $a, v + $a.v < 0) then end';
  await publish(300, [["floe.RuleSet", { drl, facts: [{ type: "N", path: "all" }] }]]);
  await api.patch(`${app}/decisions/settings`, { mask: ["cards"] });

  const cards = upTo(3500, (n) => `4012-8888-8888-${1e14 + n}`);
  const largeImport = () => {
    const ids = upTo(600, (n) => 1000 + n);
    const nodes = ids.map((id) => leaf(id, "floe.Table", table(900, "A long remark. ".repeat(5))));
    return exportOf(
      ids.map((id) => rule(id, id)),
      nodes,
    );
  };
  return {
    "A try of 19 scripts that each give 50 long texts": () => [`${app}/rules/100/try`, {}],
    "A run of them": () => [`${app}/run`, { id: 100 }],
    "A try of 20 looping scripts": () => [`${app}/rules/200/try`, {}],
    "A run that joins 70,000 facts with themselves": () => [
      `${app}/run`,
      { id: 300, facts: { all: upTo(70_000, (v) => ({ v })) } },
    ],
    "A run with 3,500 masked values": async () => {
      await api.patch(`${app}/decisions/settings`, { enabled: true, samplePercent: 100 });
      return [`${app}/run`, { id: 1, facts: { cards, copies: cards } }];
    },
    "The preview of a large import": async () => {
      await api.patch(`${app}/decisions/settings`, { enabled: false });
      return [`${app}/import/preview?publish=true`, largeImport()];
    },
    "Publishing it": () => [`${app}/import?publish=true`, largeImport()],
    "Publishing one table of 26 MB": () => [
      `${app}/import?publish=true`,
      exportOf([rule(2000, 2000)], [leaf(2000, "floe.Table", table(560_000, "Remark"))]),
    ],
    "Opening it": () => [`${app}/rules/2000`],
    "Running it": () => [`${app}/run`, { id: 2000, facts: { code: "C7", weight: 1 } }],
    "The first run of a group of 20,000 conditions": async () => {
      const conditions = upTo(20_000, (n) => ["floe.Condition", { expression: `a${n} > ${n}` }]);
      await publish(10_000, conditions);
      return [`${app}/run`, { id: 10_000 }];
    },
    "Exporting a large table": () => [
      "/api/imports/export-table",
      { table: table(560_000, "Remark"), format: "xlsx" },
    ],
    "A workbook of 1.9 million cells": () => ["/api/imports/preview", workbook(95_000)],
    "A workbook past the limit": () => ["/api/imports/preview", workbook(100_002)],
  };
}

/** The longest wait for an answer, in milliseconds, until `isOver`. */
async function longestWait(ask, isOver) {
  let longest = 0;
  while (!isOver()) {
    const startedAt = performance.now();
    const response = await ask();
    assert.equal(response.status, 200, await response.text());
    longest = Math.max(longest, performance.now() - startedAt);
    await sleep(PROBE_MS);
  }
  return longest;
}

export default async function run() {
  register();
  const { apiOf } = await import("../../lib/testing/api.ts");
  const { discountExport } = await import("../../lib/testing/rules.ts");
  const { startServer } = await import("../../lib/testing/server.ts");
  const server = await startServer({ env: { NODE_OPTIONS: "--max-old-space-size=1024" } });
  try {
    const api = apiOf(server.url, await server.token());
    const headers = { authorization: `Bearer ${api.token}` };
    const post = (path, body) => fetch(server.url + path, { method: "POST", headers, body });
    const app = `/api/apps/${(await api.post("/api/apps", { name: "Bench" })).id}`;
    await api.post(`${app}/import?publish=true`, discountExport(10));
    const probes = [() => fetch(`${server.url}/api/health`), () => post(`${app}/run`, LIGHT)];
    const requests = await heavyRequests(api, app);
    for (const probe of probes) await (await probe()).text();
    const rows = [];
    for (const [name, make] of Object.entries(requests)) {
      if (!name.match(process.env.ONLY ?? "")) continue;
      const [path, given] = await make();
      const body = given instanceof FormData ? given : given && new Blob([JSON.stringify(given)]);
      globalThis.gc();
      let isOver = false;
      const waits = Promise.all(probes.map((probe) => longestWait(probe, () => isOver)));
      const startedAt = performance.now();
      const response = await (body ? post(path, body) : fetch(server.url + path, { headers }));
      const code = response.ok ? "" : (await response.json()).error.code;
      if (response.ok) await response.body.pipeTo(new WritableStream());
      const seconds = (performance.now() - startedAt) / 1000;
      // The decision log does its work after the answer.
      await sleep(1500);
      isOver = true;
      const size = (body?.size ?? body?.get("file").size ?? 0) / 2 ** 20;
      const figures = [seconds, ...(await waits)].map(figure);
      rows.push([name, size.toFixed(1), `${response.status} ${code}`, ...figures]);
    }
    const columns = ["", "MB", "answer", "seconds", "slowest health, ms", "slowest light run, ms"];
    printTable("Heavy requests, on a server with a heap of 1 GB", columns, rows);
  } finally {
    await server.stop();
  }
}
