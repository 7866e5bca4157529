import { compileProgram } from "@engine/drools/compile/program";
import { expect, test } from "vitest";
import { accepted, classNeeds } from "./descriptions";
import { filesIn, withFiles } from "./files";
import { readValue, showValue } from "./typed-value";

test("accepting a class settles its guesses, and leaves what cannot be guessed", () => {
  const drl = "package p rule r when $o : Order(total > 1) then $o.ship(); $o.setPaid(true); end";
  const needsWith = (described) => classNeeds(compileProgram(drl, described).uses, described);
  const [order] = needsWith({});
  expect(order).toMatchObject({ name: "Order", lacking: 1, guessed: 3 });
  expect(needsWith(accepted({}, order))).toMatchObject([{ lacking: 1, guessed: 0 }]);
});

test("the text leaves `drl` only while older engines must refuse the rule set", () => {
  const files = filesIn({ drl: "text" });
  const described = withFiles({ drl: "text", classes: { Van: {} } }, files);
  expect(described).toEqual({ files: [{ name: "rules.drl", text: "text" }], classes: { Van: {} } });
  expect(withFiles({ files, constants: { A: 1 } }, files)).toEqual({
    drl: "text",
    constants: { A: 1 },
  });
});

test.each([
  ["X9", undefined, "X9"],
  ["116680003", undefined, undefined],
  ["116680003", "text", "116680003"],
  ["900000000000003001", "number", undefined],
  ["12.5", "number", 12.5],
  ['""', "text", ""],
  ["false", "flag", false],
  ['["a"]', "json", ["a"]],
])("%s as %s is %j, or is asked about", (text, kind, expected) => {
  const { value, problem } = readValue(text, kind);
  expect([value, problem !== undefined]).toEqual([expected, expected === undefined]);
  if (value !== undefined) expect(showValue(value)).toBe(text);
});
