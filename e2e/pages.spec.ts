import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./support/fixtures";

/** Each page's address, and words that show only once its data has come. */
function pagesOf(app: string, review: number, process: string) {
  return [
    ["/apps", "A web shop's discounts"],
    ["/inbox", "Conference"],
    [`${app}/rules`, "Shipping fee"],
    [`${app}/rules/1?welcome`, "3 tests pass"],
    [`${app}/scenes`, "Order total"],
    [`${app}/facts`, "order.total"],
    [`${app}/lookups`, "Constants and look-up lists hold"],
    [`${app}/reviews`, "Shipping fee"],
    [`${app}/reviews/${review}`, "Conversation"],
    [`${app}/history`, "The example rules"],
    [`${app}/workflows`, "Expense approval"],
    [`${app}/workflows/expense_approval`, "With a manager"],
    [`${app}/processes`, "Conference"],
    [`${app}/processes/new?workflow=expense_approval`, "A photo or a PDF."],
    [`${app}/processes/${process}`, "Conference"],
    [`${app}/processes/failures`, "Nothing needs a retry"],
    [`${app}/processes/overview`, "Waiting now"],
    [`${app}/decisions`, "The decision log is off"],
    [`${app}/clients`, "No client has connected"],
    [`${app}/settings`, "Days to keep"],
    ["/settings/people", "Last sign-in"],
    ["/settings/mail", "Floe sends no mail"],
    ["/settings/tokens", "Last used"],
    ["/settings/organisation", "Single sign-on"],
    ["/settings/account", "Current password"],
    ["/audit", "Deployed version 1"],
    ["/reference", "Running rules"],
    ["/no-access", "That page needs a higher role"],
  ] as const;
}

const ALSO_IN_THE_DARK = /(rules|welcome|history|reviews\/\d+)$/;

async function expectAccessibleInTheDark(page: Page) {
  await page.emulateMedia({ colorScheme: "dark" });
  await expectAccessible(page);
  await page.emulateMedia({ colorScheme: "light" });
}

test("every page of the example opens with a quiet console, and is accessible", async ({
  page,
  api,
}) => {
  test.slow();
  const app = `/apps/${(await api.post("/api/example-app")).id}`;
  const { revision, rule } = await api.get(`/api${app}/rules/2`);
  await api.put(`/api${app}/rules/2/draft`, {
    revision,
    rule: { ...rule, scenes: ["basket"] },
    nodes: [],
  });
  const { review } = await api.post(`/api${app}/reviews`, { rule: 2 });
  const complaints: string[] = [];
  page.on("console", (message) => {
    if (["error", "warning"].includes(message.type()))
      complaints.push(`${page.url()}: ${message.text()}`);
  });

  await page.emulateMedia({ reducedMotion: "reduce" });
  await page.goto(`${app}/processes/new?workflow=expense_approval`);
  await page.getByLabel("Purpose").fill("Conference");
  await page.getByLabel("Amount").fill("900");
  const receipt = {
    name: "receipt.pdf",
    mimeType: "application/pdf",
    buffer: Buffer.from("%PDF-1.4"),
  };
  await page.getByLabel("Receipt").setInputFiles(receipt);
  await page.getByRole("button", { name: "Submit" }).click();
  await page.waitForURL(/processes\/(?!new)/);
  const process = new URL(page.url()).pathname.split("/").at(-1)!;

  for (const [address, words] of pagesOf(app, review, process)) {
    await test.step(address, async () => {
      await page.goto(address);
      await expect(page.getByRole("main")).toContainText(words);
      await expectAccessible(page);
      if (ALSO_IN_THE_DARK.test(address)) await expectAccessibleInTheDark(page);
    });
  }
  expect(complaints).toEqual([]);
});
