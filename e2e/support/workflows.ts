import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { json } from "node:stream/consumers";
import { expect, type Locator, type Page } from "@playwright/test";
import { sidePanel } from "./editor";

// The workflow designer, as specs work it.

export const HTML = '<img src=x onerror="alert(1)">';

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

export async function downloaded(page: Page, start: () => Promise<unknown>) {
  const [download] = await Promise.all([page.waitForEvent("download"), start()]);
  return readFile(await download.path(), "utf8");
}

/** A state's card, by the state's name. */
export const stateCard = (page: Page, name: string) => page.locator(`[data-state="${name}"]`);
export const head = (page: Page, state: string) =>
  stateCard(page, state).getByRole("treeitem").first();
export const row = (page: Page, state: string, title: string) =>
  stateCard(page, state).getByRole("treeitem", { level: 2 }).filter({ hasText: title });
export const control = (page: Page, label: string) =>
  sidePanel(page).getByLabel(label, { exact: true });

type Point = { x: number; y: number };

export async function middleOf(target: Locator): Promise<Point> {
  const { x, y, width, height } = (await target.boundingBox())!;
  return { x: x + width / 2, y: y + height / 2 };
}

export async function dragTo(page: Page, source: Locator, { x, y }: Point) {
  await source.hover();
  await page.mouse.down();
  await page.mouse.move(x, y, { steps: 6 });
  await page.mouse.up();
}

export async function drawLine(page: Page, from: Locator, to: Locator | Point) {
  await dragTo(page, from.locator("[data-outlet]"), "x" in to ? to : await middleOf(to));
}

/** Types over the title of what was just added, where the cursor must already be. */
export async function entitle(page: Page, title: string) {
  await expect(control(page, "Title")).toBeFocused();
  await page.keyboard.insertText(title);
}

export async function pick(page: Page, label: string, option: string) {
  await control(page, label).click();
  await page.getByRole("option", { name: option }).and(page.locator("[cmdk-item]")).click();
}

export async function chooseFromWorkflowMenu(page: Page, name: string) {
  await page.getByRole("button", { name: "Workflow actions" }).click();
  await page.getByRole("menuitem", { name }).click();
}

export async function deploy(page: Page, version: number) {
  await page.getByRole("button", { name: "Deploy" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Deploy" }).click();
  await expect(page.getByText(`Version ${version} is deployed.`)).toBeVisible();
}

/** A hook on loopback. Change `answer` to change what it says. */
export async function startHook(body: unknown, status = 200) {
  const calls: { headers: Record<string, unknown>; body: unknown }[] = [];
  const answer = { status, body };
  const server = createServer(async (request, response) => {
    calls.push({ headers: request.headers, body: await json(request) });
    response.writeHead(answer.status).end(JSON.stringify(answer.body));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  const host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  return {
    host,
    url: `http://${host}/hook`,
    calls,
    answer,
    stop: () => server.close().closeAllConnections(),
  };
}
