import { expect, test } from "vitest";
import { fire } from "./testing/fire";

const holds = (constraint: string, fields: object) =>
  fire(`rule r when A(${constraint}) then end`, [{ type: "A", fields }]).fired.length === 1;

test.each([
  ["[a-z&&[^b]]", "a", true],
  ["[a-z&&[^b]]", "b", false],
  ["\\\\p{Alpha}", "é", false],
  ["\\\\p{Alpha}", "e", true],
  ["\\\\p{Alnum}+", "a1", true],
  ["\\\\Qa.b\\\\E", "axb", false],
])("the pattern %s on %s is %s, as in Java", (pattern, text, matches) => {
  expect(holds(`text matches "${pattern}"`, { text })).toBe(matches);
});

test("a day that does not exist is no date", () => {
  expect(holds('day == "02-Mar-2025"', { day: "2025-03-02" })).toBe(true);
  expect(holds('day == "02-Mar-2025"', { day: "2025-02-30" })).toBe(false);
});

test.each([
  "x.add(0.2B) == 0.3",
  "x.subtract(0.3B) == -0.2",
  "x.divide(3, 4, RoundingMode.CEILING) == 0.0334",
  "x.pow(-2) == 100",
  'String.format("%.2f", x.negate().multiply(0.25B)) == "-0.03"',
])("decimals give %s", (constraint) => {
  expect(holds(constraint, { x: 0.1 })).toBe(true);
});
