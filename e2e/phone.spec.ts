import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./support/fixtures";
import { addPerson, signIn } from "./support/people";

test.use({ viewport: { width: 390, height: 800 } });

/** No control is off the screen, and no word is broken across lines. */
async function expectFits(page: Page) {
  const faults = await page.evaluate(() => {
    const root = document.querySelector("[role=dialog]") ?? document.querySelector("main");
    const found = [...root.querySelectorAll("a, button, input, select")]
      .filter((each) => !each.closest(".react-flow"))
      .filter((each) => each.getBoundingClientRect().right > innerWidth)
      .map((each) => `Off the screen: ${each.textContent}`);
    const texts = document.createTreeWalker(root, NodeFilter.SHOW_TEXT);
    while (texts.nextNode()) {
      for (const word of texts.currentNode.textContent.matchAll(/[a-z]{2,16}/gi)) {
        const range = new Range();
        range.setStart(texts.currentNode, word.index);
        range.setEnd(texts.currentNode, word.index + word[0].length);
        const lines = new Set([...range.getClientRects()].map(({ top }) => top));
        if (lines.size > 1) found.push(`Broken: ${word[0]}`);
      }
    }
    return found;
  });
  expect(faults).toEqual([]);
}

test("on a phone, a review is found in the inbox and approved, and History names both people", async ({
  page,
  api,
  server,
}) => {
  const app = `/apps/${(await api.post("/api/example-app")).id}`;
  const { revision, rule } = await api.get(`/api${app}/rules/1`);
  const renamed = { ...rule, name: "Order discount for the spring campaign" };
  await api.put(`/api${app}/rules/1/draft`, { revision, rule: renamed, nodes: [] });
  await api.post(`/api${app}/reviews`, { rule: 1, note: "A clearer name" });
  await signIn(page, await addPerson(server, { role: "publisher", name: "Shop publisher" }));
  const press = (name: string) => page.getByRole("button", { name, exact: true }).click();

  await page.goto("/inbox");
  const reviews = page.locator(`main a[href="${app}/reviews"]`);
  await expect(reviews).toBeVisible();
  await expectFits(page);
  await reviews.click();
  await expect(page.getByText("Waits for you")).toBeVisible();
  await expectFits(page);
  await page.getByRole("link", { name: /spring campaign/ }).click();
  await expect(page.getByRole("list", { name: "Changes" })).toBeVisible();
  await expectFits(page);
  await press("Approve");
  await expectFits(page);
  await press("Approve and publish");
  await expect(page.getByText("It went live as version")).toBeVisible();

  await page.goto(`${app}/history`);
  await expect(page.getByRole("row", { name: /A clearer name/ })).toContainText(
    /Command line.*Approved and published by Shop publisher/,
  );
  await expectFits(page);
  await expectAccessible(page);
  await page
    .getByRole("button", { name: /^Roll back to version/ })
    .first()
    .click();
  await expect(page.getByRole("list", { name: "Changes" })).toBeVisible();
  await expectFits(page);
});
