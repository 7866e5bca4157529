import { describe, expect, it } from "vitest";
import { describeDay } from "../rules/describe/values";
import { readDate } from "./date";
import { readJsonObject } from "./json";
import { readList } from "./list";
import { readNumber } from "./number";
import { readScalar, readText, typeScalar } from "./value";

describe("numbers", () => {
  it.each([
    ["1,200.50", 1200.5],
    ["1.200,50", 1200.5],
    [" 1 200,5 ", 1200.5],
    ["1'200.5", 1200.5],
    ["1,000,000", 1e6],
    ["1.000.000", 1e6],
    ["12,34,567", 1234567],
    ["\u00a042\u200e ", 42],
    ["-$40", -40],
    ["40 €", 40],
    ["(12)", -12],
    ["−.5", -0.5],
    ["0,125", 0.125],
    ["0.100", 0.1],
    ["1.50", 1.5],
    ["1e-7", 1e-7],
    ["۱٬۲۰۰٫۵", 1200.5],
    ["１２０", 120],
    ["-0", 0],
  ])("reads %s", (typed, value) => expect(readNumber(typed)).toEqual({ value }));

  it("takes the likely meaning and offers the other", () => {
    expect(readNumber("1,200")).toEqual({ value: 1200, choices: [1.2] });
    expect(readNumber("1.125")).toEqual({ value: 1.125, choices: [1125] });
    expect(readNumber("7.1 %")).toEqual({ value: 0.071, choices: [7.1] });
    expect(readNumber("1.200", { decimalMark: "," })).toEqual({ value: 1200, choices: [1.2] });
  });

  it("asks when it cannot tell", () => {
    expect(readNumber("1.200")).toEqual({ choices: [1.2, 1200] });
    expect(readNumber("1,5")).toEqual({ choices: [1.5, 15] });
    expect(readNumber("15%", { inPercent: true })).toEqual({ choices: [15, 0.15] });
    expect(readNumber("1,5", { decimalMark: "," })).toEqual({ value: 1.5 });
  });

  it.each([
    "abc",
    "-",
    "1,2,3",
    "1.2.3",
    "1 2",
    "12kg",
    "1e999",
    "12345678901234567891",
    "0x10",
    "1,200.000,5",
  ])("refuses %s", (typed) => expect(readNumber(typed)).toEqual({ error: expect.any(String) }));
});

describe("dates", () => {
  it.each([
    "2026-01-31",
    "2026/1/31",
    "31 Jan 2026",
    "January 31st, 2026",
    "1/31/2026",
    "31.01.2026",
    "2026年1月31日",
  ])("reads %s", (typed) => expect(readDate(typed)).toEqual({ value: { day: "2026-01-31" } }));

  it("asks which is the month", () => {
    expect(readDate("03/04/2026").choices).toEqual([{ day: "2026-04-03" }, { day: "2026-03-04" }]);
  });

  it("asks about 1/2/26", () => {
    expect(readDate("1/2/26")).toEqual({ choices: [{ day: "2026-02-01" }, { day: "2026-01-02" }] });
  });

  it.each(["30 Feb 2026", "30 days", "soon", "3 foo 2026"])("refuses %s", (typed) => {
    expect(readDate(typed).error).toBeDefined();
  });

  it.each([
    { day: "2026-09-03" },
    { daysFromToday: -30 },
    { daysFromToday: 1 },
    { daysFromToday: 0 },
  ])("reads back what it shows for %j", (value) =>
    expect(readDate(describeDay(value))).toEqual({ value }),
  );
});

describe("values of unknown type", () => {
  it("keeps codes as text", () => {
    expect(["007", "+4930123", " 15 ", '"15"', "Yes"].map((it) => readScalar(it).value)).toEqual([
      "007",
      "+4930123",
      15,
      "15",
      true,
    ]);
  });

  it.each([15, "15", "1.200", "yes", true, " padded ", "", '"quoted"', "金"])(
    "reads back %j",
    (value) => {
      expect(readScalar(typeScalar(value)).value).toBe(value);
    },
  );
});

describe("lists", () => {
  it("splits at commas and cell borders, but not inside quotes", () => {
    expect(readList('DE, FR;\n"a, b"\t金，银', readText).value).toEqual([
      "DE",
      "FR",
      "a, b",
      "金",
      "银",
    ]);
    expect(readList("1,2, 3", readNumber).value).toEqual([1, 2, 3]);
    expect(readList("1,000, 5,000", readNumber).value).toEqual([1000, 5000]);
  });

  it("asks whether 100,200 is one number or two", () => {
    expect(readList("100,200", readNumber)).toEqual({ choices: [[100200], [100, 200]] });
  });

  it("names the value that is wrong", () => {
    expect(readList("1, two", readNumber).error).toMatch(/^“two”: This is not a number/);
  });
});

it("says where JSON goes wrong", () => {
  expect(readJsonObject('{\n  "a": 1\n  "b": 2\n}')).toMatchObject({ line: 3, column: 3 });
  expect(readJsonObject("[1]").error).toMatch(/curly brackets/);
  expect(readJsonObject(" ")).toEqual({ value: {} });
});
