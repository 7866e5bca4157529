import { expect, type Locator, type Page } from "@playwright/test";

// The rule editor, as specs work it.

export const canvas = (page: Page) => page.getByRole("region", { name: "Canvas" });
export const sidePanel = (page: Page) => page.getByRole("complementary", { name: "Side panel" });
export const saveStatus = (page: Page) => page.getByRole("status", { name: "Saving" });

/** A node's cards, by the node's id or by words on them. It works on a read-only tree too. */
export function card(page: Page, node: number | string | RegExp): Locator {
  const cards = page.getByRole("treeitem");
  if (typeof node !== "number") return cards.filter({ hasText: node });
  return cards.and(page.locator(`[data-node="${node}"]`));
}

export const selectedCard = (page: Page) => page.getByRole("treeitem", { selected: true });

export async function openEditor(page: Page, app: number, rule: number) {
  await page.goto(`/apps/${app}/rules/${rule}`);
  await expect(page.getByRole("treeitem").first()).toBeVisible();
}

export async function expectSaved(page: Page) {
  await expect(saveStatus(page)).toHaveText("Saved");
}

/**
 * Adds from the palette, into or after the selected node. `kind` is a label, such as "Set". Among
 * Steps, a "Condition" comes with an If around it, and what is added next goes into its Then.
 */
export async function addNode(page: Page, kind: string) {
  await canvas(page).getByRole("button", { name: "Add", exact: true }).click();
  await chooseKind(page, kind);
}

/** The "+" on an arrow, by its name, such as "Add to Otherwise" or "Add at the end of the rule". */
export const plus = (page: Page, name: string | RegExp) =>
  canvas(page).getByRole("button", { name, exact: true }).last();

export async function addAt(page: Page, name: string | RegExp, kind: string) {
  await plus(page, name).click();
  await chooseKind(page, kind);
}

export async function showAs(page: Page, view: "Flow" | "Tree" | "Outline") {
  await canvas(page).getByRole("radio", { name: view }).click();
}

async function chooseKind(page: Page, kind: string) {
  await page
    .getByRole("option")
    .filter({ has: page.getByText(kind, { exact: true }) })
    .click();
}

/** Chooses from a card's menu; more than one label goes through submenus. */
export async function chooseFromMenu(page: Page, node: Locator, ...labels: string[]) {
  await node.click({ button: "right" });
  for (const name of labels) {
    await page.getByRole("menu").last().getByRole("menuitem", { name, exact: true }).press("Enter");
  }
}

const ZONES = { before: [0.3, 0.1], after: [0.3, 0.9], inside: [0.3, 0.5], guard: [0.93, 0.5] };
type Zone = keyof typeof ZONES;

/** Picks something up with the mouse and holds it over a card. */
export async function holdOver(page: Page, source: Locator, zone: Zone, target: Locator) {
  await source.hover();
  await page.mouse.down();
  const { x, y, width, height } = (await target.boundingBox())!;
  const [across, down] = ZONES[zone];
  await page.mouse.move(x + width * across, y + height * down, { steps: 3 });
}

export async function drag(page: Page, source: Locator, zone: Zone, target: Locator) {
  await holdOver(page, source, zone, target);
  await page.mouse.up();
}

/** Drags something with the mouse onto an arrow's "+". */
export async function dragOnto(page: Page, source: Locator, target: Locator) {
  await holdOver(page, source, "inside", target);
  await page.mouse.up();
}

/** The cards' ids by nesting, as in `1(2 3(4))`. A guard comes first, as `?5`; a new node is `+`. */
export function outline(page: Page): Promise<string> {
  return page.getByRole("treeitem").evaluateAll((cards) => {
    let [text, level] = ["", 0];
    for (const card of cards) {
      const next = Number(card.ariaLevel);
      const words = [...card.querySelectorAll("span")].map((span) => span.textContent);
      const id = words.includes("New") ? "+" : card.getAttribute("data-node");
      text += next > level ? "(" : `${")".repeat(level - next)} `;
      text += (card.hasAttribute("data-guard") ? "?" : "") + id;
      level = next;
    }
    return text.slice(1) + ")".repeat(Math.max(0, level - 1));
  });
}

export async function expectOutline(page: Page, expected: string) {
  await expect.poll(() => outline(page)).toBe(expected);
}
