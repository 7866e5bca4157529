import { newApp } from "@/lib/testing/apps";
import { freshInstallation } from "@/lib/testing/installation";
import { condition, exportOf, group, leaf, rule } from "@/lib/testing/rules";
import { expect, it } from "vitest";
import { findNodes, readBranch } from "./find-nodes";
import { leavesInUse } from "./leaves-in-use";

freshInstallation();

const shop = () =>
  newApp(
    exportOf(
      [rule(1, 1, { name: "Discounts" }), rule(2, 5, { name: "Shipping" })],
      [
        group(1, "and", [2, 4]),
        { ...group(2, "and", [3]), name: "Café regulars" },
        condition(3, "order.total >= 100"),
        leaf(4, "shop.Coupon", { code: "WINTER" }),
        group(5, "and", [3]),
      ],
    ),
  );

it("finds nodes by name, sentence, field, rule and id, and says where they are used", async () => {
  const app = await shop();
  const ids = async (query: string, own?: number) =>
    (await findNodes(app, query, own)).nodes.map(({ id }) => id);
  expect(await ids("CAFE")).toEqual([2]);
  expect(await ids("least total")).toEqual([3]);
  expect(await ids("winter")).toEqual([4]);
  expect(await ids("shipping")).toEqual([5, 3]);
  expect(await ids("#4")).toEqual([4]);
  expect(await ids("", 1)).toEqual([5, 3]);
  expect((await findNodes(app, "#3")).nodes[0]?.usedIn.map(({ name }) => name).sort()).toEqual([
    "Discounts",
    "Shipping",
  ]);
});

it("reads a branch with the other rules that use its nodes", async () => {
  const app = await shop();
  const { nodes, sharedWith } = await readBranch(app, 2, 1);
  expect(nodes.map(({ id }) => id)).toEqual([2, 3]);
  expect(sharedWith).toEqual({ 3: [{ id: 2, name: "Shipping" }] });
  await expect(readBranch(app, 99)).rejects.toMatchObject({ status: 404 });
  expect(await leavesInUse(app)).toEqual({ leaves: [{ leaf: "shop.Coupon", kind: "result" }] });
});
