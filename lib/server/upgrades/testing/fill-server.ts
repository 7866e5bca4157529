import { apiOf, type Api } from "@/lib/testing/api";
import type { FloeServer } from "@/lib/testing/server";
import { setTimeout as sleep } from "node:timers/promises";
import * as contents from "./fixture-contents";

const { ADMIN, FACTS, PASSWORD, discountRule } = contents;
const APP = "/api/apps/1";

async function upload(url: string, token: string, body: string | FormData) {
  const headers = { authorization: `Bearer ${token}` };
  const response = await fetch(url, { method: "POST", headers, body });
  if (!response.ok) throw new Error(`${url}: ${await response.text()}`);
  return response.json();
}

async function addPeople(api: Api) {
  const admin = { organisation: "Example Ltd", name: "Admin", email: ADMIN, password: PASSWORD };
  const { id } = await api.post("/api/setup", admin);
  await api.post(`/api/people/${id}/password-reset`);
  await api.post("/api/invitations", { email: "invited@example.com", role: "editor" });
  const user = { name: "manager", secret_key: PASSWORD, roles: ["manager"] };
  await api.post("/api/v1/admin/user/add", { user });
  await api.post("/api/v1/token", { username: user.name, secret_key: PASSWORD });
}

/** Versions 1 to 7. Rule 1 gives 10%, 15% in version 3 alone, and 20% in its draft. */
async function addRules(api: Api) {
  await api.post(`${APP}/import?publish=true`, contents.OTHER_RULES);
  await api.post(`${APP}/import?publish=true`, discountRule(10));
  await api.post(`${APP}/import`, discountRule(15));
  await api.post(`${APP}/rules/1/publish`, { note: "Spring sale" });
  await api.post(`${APP}/backups`, { name: "The sale", rule: 1 });
  await api.post(`${APP}/rollback`, { version: 2 });
  await api.post(`${APP}/folders`, { path: "Approvals" });
  await api.post(`${APP}/organise/move`, { rules: [2], to: "Approvals" });
  await api.post(`${APP}/organise/switch`, { rules: [3], enabled: false });
  await api.post(`${APP}/organise/delete`, { rules: [4] });
  await api.post(`${APP}/import`, discountRule(20));

  await api.patch(`${APP}/facts`, {
    facts: [{ path: "order.total", label: "Order total", type: "number" }],
    samples: [{ name: "Large order", facts: FACTS }],
  });
  const facts = Object.entries(contents.RESULTS).map(([path, value]) => ({ path, value }));
  const expected = { state: "TRUE", facts };
  await api.post(`${APP}/rules/1/tests`, { name: "Large order", facts: FACTS, ts: 0, expected });
}

async function addPastCases(api: Api, url: string) {
  await api.patch(`${APP}/decisions/settings`, { enabled: true, mask: ["card"] });
  await api.post(`${APP}/run`, { id: 1, facts: FACTS });
  await api.post(`${APP}/decisions`, { format: 1, source: "client", dropped: 3, decisions: [] });
  const orders = "Order total\n120\n40\n";
  const file = await upload(`${url}${APP}/backtest-files?name=orders.csv`, api.token, orders);
  const { id } = await api.post(`${APP}/rules/1/backtests`, { file: file.id });
  while ((await api.get(`${APP}/backtests/${id}`)).status === "running") await sleep(100);
}

async function addProcess(api: Api, url: string) {
  const definition = contents.WORKFLOW;
  await api.post(`${APP}/workflows`, { definition });
  const { revision } = (await api.get(`${APP}/workflows/expense`)).editing;
  const draft = { ...definition, version: 2 };
  await api.put(`${APP}/workflows/expense/draft`, { definition: draft, revision });
  const form = new FormData();
  form.set("workflow", "expense");
  form.set("action", "submit");
  form.set("field.amount", "250");
  form.set("field.receipt", new File([contents.RECEIPT], "receipt.txt", { type: "text/plain" }));
  await upload(`${url}${APP}/processes`, api.token, form);
}

/** Rule 5 is approved, and scheduled for a day from now. */
async function addReview(author: Api, approver: Api) {
  await author.put(`${APP}/approval`, { required: true });
  const fields = { assignments: [{ key: "reviewed", value: true }] };
  const nodes = [{ id: 1, type: "leaf", kind: "result", leaf: "floe.Set", fields }];
  const rule = await author.post(`${APP}/rules`, { name: "Reviewed", nodes });
  const { review } = await author.post(`${APP}/reviews`, { rule: rule.id });
  await approver.post(`${APP}/reviews/${review}/approve`, { comment: "Fine" });
  await approver.put(`${APP}/reviews/${review}/schedule`, { at: Date.now() + 86_400_000 });
}

/** Makes every kind of record that a server writes, through its routes. */
export async function fillServer(server: FloeServer) {
  const api = apiOf(server.url, await server.token());
  await api.post("/api/apps", { name: "Shop" });
  await addPeople(api);
  await addRules(api);
  await addPastCases(api, server.url);
  await addProcess(api, server.url);
  await addReview(api, apiOf(server.url, await server.token("publisher")));
}
