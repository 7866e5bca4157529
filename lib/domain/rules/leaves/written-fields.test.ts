import { readNode, writeFields } from "@engine/ice/records";
import { expect, it } from "vitest";
import { fieldFault } from "../clients/field-types";
import { describeNode } from "../describe/describe-node";
import { leafDifferences } from "../diff/leaf-differences";
import { mergeNode } from "../edit/combine";
import { readTypedFields, withFields } from "./written-fields";

const pay = (confField, more = {}) =>
  readNode({ id: 1, type: 6, confName: "shop.Pay", confField, ...more });
const base = pay('{"account":123456789012345678,"price":19.90}');
const otherAccount = pay('{"account":123456789012345679,"price":19.90}');

it("tells a number with the digits that it has, on the card and among the changes", () => {
  expect(describeNode(base)).toContain("account 123456789012345678 and price 19.90");
  expect(leafDifferences(base, otherAccount, {})).toMatchObject([
    { subject: "Account", before: "123456789012345678", after: "123456789012345679" },
  ]);
});

it("merges a change of digits like any other change", () => {
  const renamed = { ...base, name: "Pay out" };
  expect(mergeNode(base, otherAccount, renamed)).toEqual({ ...otherAccount, name: "Pay out" });
  const dearer = pay('{"account":123456789012345678,"price":20.50}');
  expect(() => mergeNode(base, otherAccount, dearer)).toThrow();
  expect(mergeNode(base, otherAccount, dearer, "mine")).toEqual(otherAccount);
  expect(mergeNode(base, otherAccount, dearer, "theirs")).toEqual(dearer);
});

it("keeps the digits of the numbers that an edit leaves", () => {
  const edited = withFields(base, { ...base.fields, price: 5 });
  expect(edited).toEqual(pay('{"account":123456789012345678,"price":5}'));
});

it("takes a long number as JSON only for an application's own leaf", () => {
  const typed = '{ "id": 123456789012345678 }';
  expect(writeFields(readTypedFields(typed, true).value)).toBe('{"id":123456789012345678}');
  expect(readTypedFields(typed, false).error).toContain("too large");
  expect(readTypedFields('{"id": 0123456789012345678}', true).error).toContain("not valid JSON");
});

it.each([
  ["double", '"1,000"', "java-or-go", 'a number, but is the text "1,000"'],
  ["int", "3000000000", "java-or-go", "to 2,147,483,647, but is 3000000000"],
  ["int", "2.0", "java-or-go", "a whole number, but is 2.0"],
  ["long", "9223372036854775808", "java-or-go", "to 9,223,372,036,854,775,807"],
  ["long", "123456789012345678", "floe", "to 9,007,199,254,740,991"],
  ["float", "1e39", "java-or-go", "a number below"],
  ["string", "1.10", "java-or-go", "a text, but is 1.10"],
  ["boolean", '"yes"', "python", "yes or no"],
  ["java.util.List<String>", '"a,b"', "java-or-go", "a list"],
  ["map", "[]", "java-or-go", "curly brackets"],
])("a %s cannot hold %s in %s", (type, written, sdk, words) => {
  expect(fieldFault({ field: "x", type }, written, sdk)).toContain(words);
});

it.each([
  ["int", "-2147483648", "java-or-go"],
  ["long", "9223372036854775807", "java-or-go"],
  ["long", "9223372036854775808", "python"],
  ["long", "2.0", "floe"],
  ["double", "null", "java-or-go"],
  ["java.math.BigDecimal", '"19.90"', "java-or-go"],
  ["object", '"anything"', "java-or-go"],
])("a %s can hold %s in %s", (type, written, sdk) => {
  expect(fieldFault({ field: "x", type }, written, sdk)).toBeUndefined();
});
