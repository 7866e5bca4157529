import { expect, it } from "vitest";
import { calculate, timeValue } from "./calculator";

const FIELDS = new Map<string, string | number>([
  ["days", 5],
  ["text", "5"],
]);
const days = { __field: "days" };
const choice = (condition: object) => ({ __if: condition, __then: { __const: 1 }, __else: 2 });

it.each([
  [{ __minus: [5, 2] }, 3],
  [{ __div: [{ __const: 10 }, 4] }, 2.5],
  [{ $mul: [{ $field: "days" }, { $add: [1, 2] }] }, 15],
  [{ __add: [days, { __field: "text" }, { __field: "absent" }, 1] }, 6],
  [{ __const: 0, __field: "days" }, 0],
  [{ __const: null, __field: "days" }, 5],
  [choice({ __eq: [days, { __field: "text" }] }), 1],
  [choice({ __and: [{ __gt: [days, 4] }, { __lt: [days, 5] }] }), 2],
  [choice({ __or: [{ __gt: [days, 9] }, { __and: [{ __lt: [days, 6] }] }] }), 1],
  [choice({ __lt: [{ __field: "absent" }, 1] }), 2],
])("works out %j", (calculation, expected) => {
  expect(calculate(calculation, (name) => FIELDS.get(name))).toBe(expected);
});

it("reads times the same in every zone", () => {
  expect(["1970-01-01T00:01", "1970-01-01T01:01+01:00", "60000", ""].map(timeValue)).toEqual([
    60_000,
    60_000,
    60_000,
    NaN,
  ]);
});
