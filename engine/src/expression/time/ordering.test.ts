import { expect, it } from "vitest";
import { compileExpression } from "../../index";

const isAfter = (a, b) => compileExpression("a > b", { numbers: "decimal" }).evaluate({ a, b });

it.each([
  ["10:00", "9:30"],
  ["1 pm", "11:59"],
  ["09:30:01", "9:30"],
  ["Mayfair 2", "Market 10"],
])("orders %s after %s", (a, b) => expect([isAfter(a, b), isAfter(b, a)]).toEqual([true, false]));

it.each([
  "06 Apr 2021",
  "April 6, 2021",
  "6-Apr-21",
  "Apr-26",
  "9/3/24",
  "Tue, 6 Apr 2021",
  "6. März 2021",
  "9:30",
])("refuses to order %s by its characters", (text) =>
  expect(() => isAfter(text, "soon")).toThrow(/as a date/),
);
