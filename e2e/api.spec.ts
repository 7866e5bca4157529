import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import ts from "typescript";
import { discountExport } from "../lib/testing/rules";
import { floe, ROOT } from "../lib/testing/server";
import { openEditor, sidePanel } from "./support/editor";
import { expect, expectAccessible, test } from "./support/fixtures";

const FACTS = {
  facts: [{ path: "order.total", label: "Order total", type: "number" }],
  samples: [{ name: "Awkward", facts: { order: { total: 120, note: "it's `$(exit 1)`" } } }],
};

async function printed(token: string, command: string, ...args: string[]) {
  const env = { ...process.env, FLOE_TOKEN: token, FORCE_COLOR: "0" };
  return (await promisify(execFile)(command, args, { env })).stdout;
}

test("each example of “Use this rule” works as it is shown", async ({ page, api, app, server }) => {
  const exported = JSON.stringify(discountExport(10)).replace("order.total", "order != nil && $&");
  await api.post(`/api/apps/${app}/import?publish=true`, JSON.parse(exported));
  await api.patch(`/api/apps/${app}/facts`, FACTS);
  const [token, project] = [await server.token("runner"), join(server.data, "project")];
  mkdirSync(join(project, "node_modules"), { recursive: true });
  symlinkSync(join(ROOT, "engine"), join(project, "node_modules/floe-engine"));

  await openEditor(page, app, 1);
  const panel = sidePanel(page);
  await panel.getByRole("tab", { name: "Use this rule" }).click();
  async function example(name: string) {
    await panel.getByRole("radio", { name, exact: true }).click();
    return (await panel.getByRole("group", { name: "Example" }).locator("code").textContent())!;
  }
  const curl = async (name: string) =>
    JSON.parse(await printed(token, "sh", "-c", await example(name)));

  expect((await curl("curl")).runs[0].facts).toEqual({ ...FACTS.samples[0].facts, discount: 10 });
  const [solution] = (await curl("ifServ")).ruleResults[0].evaluatedSolutions;
  expect(solution.solutionResult.computedModel).toEqual({ discount: 10 });
  for (const name of ["TypeScript", "Embedded"]) {
    const file = join(project, `${name}.mjs`);
    const options = { target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.ES2022 };
    writeFileSync(file, ts.transpile(await example(name), options));
    expect(await printed(token, process.execPath, file), name).toContain("discount: 10");
  }
  await expectAccessible(page);
});

test("the reference shows the API's routes, from this server alone", async ({ page, server }) => {
  const hosts = new Set<string>();
  page.on("request", (request) => hosts.add(new URL(request.url()).origin));
  await page.goto("/reference");
  await page.getByRole("searchbox", { name: "Find a route" }).fill("batch");
  await page.getByText("/api/apps/{app}/run/batch", { exact: true }).click();
  await expect(page.getByText("One set of facts for each run")).toBeVisible();
  await expect(page.getByText("The body is over 10 MB")).toBeVisible();
  await expectAccessible(page);
  expect([...hosts]).toEqual([server.url]);
});

test("floe types reads the data folder or a server", async ({ api, app, server }) => {
  await api.patch(`/api/apps/${app}/facts`, FACTS);
  const types = (...args: string[]) => floe(["types", "--app", String(app), ...args]);
  const local = await types("--data", server.data);
  expect(local).toContain("total?: number;");
  expect(await types("--url", server.url, "--token", api.token)).toBe(local);
});

test("an endless body is refused without being read to its end", async ({ api, app, server }) => {
  const chunk = new TextEncoder().encode(" ".repeat(65_536));
  const leaving = new AbortController();
  const response = await fetch(`${server.url}/api/apps/${app}/run`, {
    method: "POST",
    headers: { authorization: `Bearer ${api.token}` },
    // Node goes on reading a body that it no longer sends, which would keep this worker busy for good.
    body: new ReadableStream({
      async pull(stream) {
        await new Promise(setImmediate);
        if (leaving.signal.aborted) stream.close();
        else stream.enqueue(chunk);
      },
    }),
    duplex: "half",
    signal: leaving.signal,
  });
  expect([response.status, (await response.json()).error.code]).toEqual([413, "too_large"]);
  leaving.abort();
});
