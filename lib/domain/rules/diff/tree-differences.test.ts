import { condition, group, leaf, rule, set } from "@/lib/testing/rules";
import { describe, expect, it } from "vitest";
import { differenceInWords } from "./difference";
import { treeDifferences } from "./tree-differences";

const top = group(1, "and", [2, 3]);
const test = condition(2, "order.total >= 100");
const action = set(3, { discount: 10 });
const before = { rule: rule(1, 1), nodes: [top, test, action] };
const inWords = (nodes, settings = {}, from = before) =>
  treeDifferences(from, { rule: rule(1, 1, settings), nodes }).map(differenceInWords);

describe("the differences between two versions", () => {
  it.each([
    [[top, test, action], []],
    [[top, test, set(3, { discount: 15 })], ["Discount: 10 → 15"]],
    [[top, test, set(3, { discount: 10, gift: true })], ["Gift: not set → yes"]],
    [
      [top, condition(2, "order.total > 90"), action],
      [expect.stringMatching(/^Condition: Order total is at least 100 → .* 90$/)],
    ],
    [[top, { ...test, off: true }, action], ["Switched: on → off"]],
    [[group(1, "and", [3]), action], ["Removed “Order total is at least 100”"]],
    [[group(1, "and", [2, 3, 4]), test, action, set(4, { gift: 1 })], ["Added “Set Gift to 1”"]],
    [[group(1, "and", [3, 2]), action, test], [expect.stringMatching(/^Nodes: “Order.*→ “Set/)]],
    [
      [top, test, { ...action, fields: { ...action.fields, numbers: "decimal" } }],
      ["Numbers: not set → “decimal”"],
    ],
  ])("are told in words: %# ", (nodes, expected) => {
    expect(inWords(nodes)).toEqual(expected);
  });

  it("include the rule's settings", () => {
    expect(inWords(before.nodes, { scenes: ["pay"], enabled: false })).toEqual([
      "Scenes: none → “pay”",
      "Rule is switched: on → off",
    ]);
  });

  it("name the field of an application's own leaf", () => {
    const from = { rule: rule(1, 1), nodes: [leaf(1, "shop.Score", { key: "a", min: 1 })] };
    expect(inWords([leaf(1, "shop.Score", { key: "a", min: 2 })], {}, from)).toEqual([
      "Min: 1 → 2",
    ]);
  });

  it("are never silent about a change that reads the same", () => {
    expect(inWords([top, condition(2, "order.total >= 100.0"), action])).toHaveLength(1);
  });
});
