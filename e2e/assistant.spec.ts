import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { join } from "node:path";
import { discountExport } from "../lib/testing/rules";
import { ROOT, type FloeServer } from "../lib/testing/server";
import { expect, test } from "./support/fixtures";

const clients: Client[] = [];
test.afterEach(() => Promise.all(clients.splice(0).map((client) => client.close())));

/** `floe mcp` as an assistant starts it. `use` gives a tool's answer, and throws its error. */
async function assistantOf(server: FloeServer, token: string, app: number) {
  const client = new Client({ name: "test", version: "1" });
  const args = [join(ROOT, "bin/floe.js"), "mcp", "--url", server.url, "--app", String(app)];
  const env = { FLOE_TOKEN: token };
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }));
  clients.push(client);
  async function use(name: string, input = {}) {
    const { content, isError } = await client.callTool({ name, arguments: input });
    if (isError) throw new Error(content[0].text);
    return JSON.parse(content[0].text);
  }
  return { client, use };
}

const orderOf = (total: number) => ({ order: { total } });

test("an assistant explains a decision and prepares a change, which it cannot publish", async ({
  api,
  app,
  server,
}) => {
  const path = `/api/apps/${app}`;
  await api.post(`${path}/import?publish=true`, discountExport(10));
  await api.patch(`${path}/facts`, {
    facts: [{ path: "order.total", label: "Basket", type: "number" }],
  });
  await api.patch(`${path}/decisions/settings`, { enabled: true });
  for (const total of [80, 120]) await api.post(`${path}/run`, { id: 1, facts: orderOf(total) });
  // Even an admin's token brings no tool that publishes or approves.
  const { client, use } = await assistantOf(server, api.token, app);
  const { tools } = await client.listTools();
  const changing = tools.filter(({ annotations }) => !annotations?.readOnlyHint);
  expect(changing.map(({ name }) => name)).toEqual([
    "backtest_rule",
    "write_draft",
    "submit_for_review",
  ]);

  expect(await use("list_apps")).toMatchObject([{ id: app }]);
  expect((await use("list_rules", { search: "CHECKOUT" })).rules).toMatchObject([{ id: 1 }]);
  expect((await use("list_facts")).facts).toMatchObject([{ label: "Basket" }]);
  const { decisions } = await use("find_decisions", { search: "total=80" });
  const explained = await use("explain_decision", { decision: decisions[0].id });
  expect(explained).toMatchObject({ answer: "The rule did not apply", version: 1 });
  expect(explained.steps[1]).toMatch(/\[false\] Basket .*100.*80/);

  const { root, revision, inWords } = await use("read_rule", { rule: 1 });
  expect(inWords[1]).toMatch(/Basket .*100/);
  expect(await use("write_draft", { rule: 1, revision, root })).toHaveProperty("notice");
  root.children[0].fields = { formula: "order.total >= 50" };
  const assignments = [{ key: "gift", formula: "order.total > 100" }];
  root.children.push({ leaf: "floe.Set", fields: { assignments } });
  expect(await use("write_draft", { rule: 1, revision, root })).toMatchObject({ problems: [] });
  await expect(use("write_draft", { rule: 1, revision, root })).rejects.toThrow("has changed");
  expect(await use("try_rule", { rule: 1, facts: orderOf(80) })).toMatchObject({
    ran: "the draft",
    results: { discount: 10, gift: false },
  });
  expect(await use("backtest_rule", { rule: 1 })).toMatchObject({ total: 2, changed: 2 });
  expect(await use("backtest_rule", { rule: 1, cases: [orderOf(5)] })).toMatchObject({
    changed: 0,
  });

  const { review } = await use("submit_for_review", { rule: 1, note: "From 50" });
  expect(await use("read_review", { review })).toMatchObject({ status: "waiting" });
  expect((await api.get(`${path}/rules`)).version).toBe(1);
});

test("an assistant's mistakes are named, and its token's role is its limit", async ({
  api,
  app,
  server,
}) => {
  await api.post(`/api/apps/${app}/import?publish=true`, discountExport(10));
  const { client, use } = await assistantOf(server, await server.token("editor"), app);
  const write = (root: object) => use("write_draft", { name: "Fee", root });
  await expect(
    write({ group: "all", children: [{ leaf: "floe.Set", feilds: {} }] }),
  ).rejects.toThrow('root.children[0].feilds: "feilds" means nothing here. Did you mean "fields"?');
  const broken = await write({ leaf: "floe.Condition", fields: { formula: "1 +" } });
  expect(broken.problems).toMatchObject([{ severity: "error" }]);
  await expect(use("list_rules", { app: app + 1 })).rejects.toThrow(`only app ${app}`);

  // The tool's own examples work, and a made-up id leaves another rule's node alone.
  const { description } = (await client.listTools()).tools.find(
    ({ name }) => name === "write_draft",
  );
  const examples = description.match(/^\{"leaf": "floe\.(Cond|Set|Table).*/gm).map(JSON.parse);
  const { rule, revision } = broken;
  const root = { id: 1, group: "all", children: examples };
  expect(await use("write_draft", { rule, revision, root })).toMatchObject({ alsoAffects: [] });
  const facts = { ...orderOf(40), customer: { tier: "gold" } };
  expect((await use("try_rule", { rule, facts })).results).toEqual({ discount: 4, fee: 4.9 });

  const viewer = await assistantOf(server, await server.token("viewer"), app);
  expect(await viewer.use("read_rule", { rule: 1 })).toMatchObject({ hasDraft: false });
  await expect(viewer.use("write_draft", { name: "Fee", root })).rejects.toThrow("editor");
  await expect(viewer.use("submit_for_review", { rule, note: "" })).rejects.toThrow("editor");
});
