import { expect, type Page } from "@playwright/test";
import { expectSaved } from "./editor";

// Facts, constants and lists, made as a person makes them.

export const press = (page: Page, name: string) =>
  page.getByRole("button", { name, exact: true }).click();
export const dialog = (page: Page) => page.getByRole("dialog").last();

export async function addFacts(page: Page, app: number, types: Record<string, string>) {
  await page.goto(`/apps/${app}/facts`);
  for (const [label, type] of Object.entries(types)) {
    await press(page, "Add a fact");
    await dialog(page).getByLabel("Label").fill(label);
    await dialog(page).getByLabel("Type", { exact: true }).selectOption({ label: type });
    await press(page, "Save");
    await expect(dialog(page)).toBeHidden();
  }
}

export async function newRule(page: Page, app: number, name: string) {
  await page.goto(`/apps/${app}/rules`);
  await page.getByRole("button", { name: "New rule" }).first().click();
  await dialog(page).getByLabel("Name").fill(name);
  await dialog(page).getByLabel("Scenes").fill(name);
  await press(page, "Create rule");
}

export function chooseFile(page: Page, name: string, content: string | Buffer) {
  const file = { name, mimeType: "", buffer: Buffer.from(content) };
  return dialog(page).locator("input[type=file]").setInputFiles(file);
}

export async function newList(
  page: Page,
  app: number,
  name: string,
  file: string,
  content: string | Buffer,
) {
  await page.goto(`/apps/${app}/lookups`);
  await press(page, "New list");
  await dialog(page).getByLabel("Name").fill(name);
  await chooseFile(page, file, content);
  await press(page, "Create");
  await expect(page.getByRole("heading", { name })).toBeVisible();
}

/** Publishes what is open, once the dialog has said these things. */
export async function publish(page: Page, ...said: (string | RegExp)[]) {
  await expectSaved(page);
  await press(page, "Publish");
  for (const words of said) await expect(dialog(page)).toContainText(words);
  await dialog(page).getByRole("button", { name: "Publish", exact: true }).click();
  await expect(dialog(page)).toBeHidden();
}
