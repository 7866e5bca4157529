import { expect, expectAccessible, test } from "./support/fixtures";

test("Help holds the tutorial with its pictures and files, and the formula reference", async ({
  page,
}) => {
  await page.goto("/apps");
  await page.getByRole("link", { name: "Help" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Your first ten minutes");
  const picture = page.getByRole("article").getByRole("img").first();
  await expect(picture).not.toHaveJSProperty("naturalWidth", 0);
  const file = await page.getByRole("link", { name: "express-prices.csv" }).getAttribute("href");
  expect(await (await page.request.get(file)).text()).toContain("DE");
  expect((await page.request.get("/help-files/..%2Fpackage.json")).status()).toBe(404);
  await expectAccessible(page);

  const chapters = page.getByRole("navigation", { name: "Help" }).getByRole("link");
  for (const href of await chapters.evaluateAll((all) => all.map((link) => link.href))) {
    await page.goto(href);
    await expect(page.getByRole("main")).not.toContainText(/\b(nil|host|fn)\b/);
  }

  await chapters.getByText("Formula reference").click();
  await page.getByLabel("Find a function").fill("roundup");
  await expect(page.getByRole("main").getByRole("listitem")).toHaveText([/^ROUNDUP\(.* gives /]);
  await expectAccessible(page);
});
