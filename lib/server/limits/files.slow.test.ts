import * as XLSX from "@e965/xlsx";
import { unzipSync, zipSync } from "fflate";
import { api, MB, post, postBytes, sized, testLimits, text, upTo } from "./testing/limit-rows";

async function preview(name, bytes) {
  const form = new FormData();
  form.set("file", new File([bytes], name));
  const answer = await postBytes("/api/imports/preview", form);
  const { refusal } = answer.status === 200 ? JSON.parse(await answer.body.text()) : {};
  return refusal && !refusal.question ? { status: 422, body: { error: refusal } } : answer;
}

const PRICES = [
  ["Size", "Price"],
  ["S", 5],
];

/** A small workbook, with a part of this many zeros that nothing reads. */
function paddedWorkbook(bytes, level) {
  const book = XLSX.utils.book_new(XLSX.utils.aoa_to_sheet(PRICES), "Prices");
  const parts = unzipSync(XLSX.write(book, { type: "buffer" }));
  return zipSync({ ...parts, "xl/padding.xml": new Uint8Array(bytes) }, { level });
}

function csvOfCells(cells) {
  const rows = upTo(cells / 20 - 1, (row) => `r${row}${",1".repeat(19)}`);
  return [upTo(20, (column) => `c${column}`), ...rows].join("\n");
}

const client = { address: "shop" };
const addCases = (app, body, name = "cases.csv") =>
  postBytes(`${app}/backtest-files?name=${name}`, body);

const kept = new Map();

async function addFiles(app, count) {
  for (let at = kept.get(app) ?? 1; at < count; at++) await addCases(app, "total\n1", `${at}.csv`);
  kept.set(app, count + 1);
  return addCases(app, "total\n1", `${count}.csv`);
}

testLimits([
  ["a workbook", 20 * MB - 50_000, 20 * MB, (_, n) => preview("a.xlsx", paddedWorkbook(n, 0))],
  ["unpacked", 60 * MB - 50_000, 60 * MB, (_, n) => preview("a.xlsx", paddedWorkbook(n, 1))],
  ["its cells", 2e6, 2e6 + 20, (_, n) => preview("a.csv", csvOfCells(n))],
  ["an app's files of cases", 20, 21, addFiles],
  [
    "a case",
    1_999_000,
    2_100_000,
    (app, n) => post(`${app}/rules/1/backtest`, { facts: [{ a: text(n) }] }),
  ],
  [
    "a heartbeat",
    4 * MB,
    4 * MB + 1,
    (app, n) => {
      const heartbeat = { lastHeartbeat: 0, loadedVersion: 1 };
      return post(
        `${app}/client/heartbeat`,
        sized(n, (more) => ({ ...client, heartbeat, more })),
      );
    },
  ],
  [
    "a mock run's result",
    16 * MB,
    16 * MB + 1,
    async (app, n) => {
      const floe = { format: 1, ownLeaves: 0, mocks: true };
      const registration = { leafNodes: [], startTime: 0, floe };
      const heartbeat = { lastHeartbeat: 0, loadedVersion: 1 };
      await api.post(`${app}/client/heartbeat`, { ...client, heartbeat, registration });
      const result = (more) => ({ ...client, result: { mockId: "a", more } });
      return post(`${app}/client/mock-result`, sized(n, result));
    },
  ],
]);
