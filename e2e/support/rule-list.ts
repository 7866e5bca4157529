import { expect, type Page } from "@playwright/test";

/** The row of the rule or folder whose name holds this text. */
export function rowOf(page: Page, name: string) {
  const rows = page.getByRole("table", { name: "Rules", exact: true }).getByRole("row");
  return rows.filter({ has: page.locator("td:nth-child(2)", { hasText: name }) }).first();
}

/** The names of the rules that are drawn. */
export function listedNames(page: Page) {
  return page.locator("td:nth-child(2) > a > bdi");
}

export async function chooseAction(page: Page, name: string, action: string) {
  await rowOf(page, name)
    .getByRole("button", { name: /^Actions for/ })
    .click();
  await page.getByRole("menuitem", { name: action }).click();
}

/** Presses a dialog's button, and waits until the dialog has done its work. */
export async function confirmIn(page: Page, label: string) {
  await page.getByRole("dialog").getByRole("button", { name: label, exact: true }).click();
  await expect(page.getByRole("dialog")).toBeHidden();
}
