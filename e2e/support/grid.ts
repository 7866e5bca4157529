import { expect, type Page } from "@playwright/test";

/** Rows and columns count from 1, as they are shown. */
export const cell = (page: Page, row: number, column: number) =>
  page.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column + 1}"]`);

/** The grid's rows, with `|` between cells. The last is the blank one. */
export async function expectRows(page: Page, ...rows: string[]) {
  const read = () =>
    page
      .locator("[role=row]:has([role=gridcell])")
      .evaluateAll((all) =>
        all
          .slice(0, -1)
          .map((row) =>
            [...row.querySelectorAll("[role=gridcell]")].map((one) => one.textContent).join("|"),
          ),
      );
  await expect.poll(read).toEqual(rows);
}

export async function typeInto(page: Page, row: number, column: number, text: string) {
  await cell(page, row, column).click();
  await page.keyboard.type(`${text}\n`);
}
