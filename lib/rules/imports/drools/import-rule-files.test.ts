import { expect, test } from "vitest";
import { previewImport } from "../tables/preview";

const preview = (first, name, second) =>
  previewImport("a.drl", Buffer.from(first), {}, [{ name, bytes: Buffer.from(second) }]);

test("several Drools files become one rule set, and what needs describing is listed by file", () => {
  const texts = [
    "package p function int two() { return 2; }",
    "package p\nrule r when Order(n > two()) then end",
  ];
  const { nodes, notices } = preview(texts[0], "b.drl", texts[1]);
  expect(nodes[1].fields).toEqual({
    files: [
      { name: "a.drl", text: texts[0] },
      { name: "b.drl", text: texts[1] },
    ],
  });
  expect(notices).toEqual([expect.stringMatching(/^b\.drl, line 2.*Order is not described/)]);
});

test.each([
  ["b.drl", "unit U", /^b\.drl, line 1.*rule units/],
  ["b.csv", "a,b\n1,2", /^b\.csv: It is no Drools file/],
])("%s with %j is refused by name", (name, text, message) => {
  expect(preview("rule r when then end", name, text).refusal.message).toMatch(message);
});
