import { describe, expect, it } from "vitest";
import { errorOf, evaluate } from "./testing/outcome";

const decimal = { numbers: "decimal" } as const;

describe("exact decimals", () => {
  it.each([
    ["1.1 + 1.3", 2.4],
    ["10 / 4", 2.5],
    ["0.1 + 0.2 == 0.3", true],
    ["price * 3", 59.97],
    ["1 / 3", 1 / 3],
    ["1.1 ** 2", 1.21],
    ["16 ** 0.5", 4],
    ["5.5 % 0.2", 0.1],
    ["reduce(tuple(0.1, 0.2, 0.3), +, 0)", 0.6],
    ["seq.map('net', seq.list(19.90M * 2))", { net: [39.8] }],
    ["9223372036854775807 + 1 > 0", true],
    ["9007199254740993.5 - 9007199254740993", 0.5],
    ["math.floor(price) / 4", 4.75],
    ["tuple(math.round(-2.5), math.round(2.5), math.ceil(-0.5))", [-2, 3, 0]],
    ["include(seq.set(2), 0.5 * 4.0)", true],
    ["'#{2.0} #{12345678.5} #{0.0000001}'", "2 12345678.5 0.0000001"],
  ])("%s", (source, expected) =>
    expect(evaluate(source, { price: 19.99 }, decimal)).toEqual(expected),
  );

  it("refuse to divide by zero", () => {
    expect(errorOf(() => evaluate("1.5 / x", { x: 0 }, decimal)).reason).toBe("Division by zero");
  });
});

describe("rounding", () => {
  it.each([
    ["half_up", [1.01, -1.01, 1.02, 1]],
    ["half_even", [1, -1, 1.02, 1]],
    ["half_down", [1, -1, 1.01, 1]],
    ["up", [1.01, -1.01, 1.02, 1.01]],
    ["down", [1, -1, 1.01, 1]],
    ["ceiling", [1.01, -1, 1.02, 1.01]],
    ["FLOOR", [1, -1.01, 1.01, 1]],
  ])("goes %s with either number setting", (mode, expected) => {
    const source = "map(tuple(1.005, -1.005, 1.015, 1.001), lambda(x) -> round(x, 2, mode) end)";
    expect(evaluate(source, { mode })).toEqual(expected);
    expect(evaluate(source, { mode }, decimal)).toEqual(expected);
  });

  it("keeps the type, takes negative places and names its modes", () => {
    const source = "str(tuple(round(2.5), round(1250, -2), round(2.5M, 2), string.fixed(3, 2)))";
    expect(evaluate(source)).toBe("[3.0, 1300, 2.50, 3.00]");
    expect(errorOf(() => evaluate("round(1, 2, 'nearest')")).hint).toContain("half_even");
  });
});

describe("ISO dates", () => {
  const now = () => Date.parse("2024-03-09T23:30:00Z");

  it.each([
    ["date('2024-03-09T10:00+02:00') == date('2024-03-09T08:00:00Z')", true],
    ["date.compare('2024-03-09T10:00+05:00', '2024-03-09T06:00Z')", -1],
    ["date(nil)", null],
    ["date('2024-03-09', 'Asia/Kolkata')", new Date("2024-03-08T18:30Z")],
    ["date('2024-03-31T02:30', 'Europe/Berlin')", new Date("2024-03-31T01:30Z")],
    ["date('2024-10-27T02:30', 'Europe/Berlin')", new Date("2024-10-27T00:30Z")],
    ["date.add('2024-01-31', 1, 'month')", new Date("2024-02-29")],
    ["date.add('2024-02-29', -1, 'years')", new Date("2023-02-28")],
    ["date.add('2024-03-30T12:00', 1, 'days', 'Europe/Berlin')", new Date("2024-03-31T10:00Z")],
    ["date.add('2024-03-30T12:00', 24, 'hours', 'Europe/Berlin')", new Date("2024-03-31T11:00Z")],
    ["date.diff('2024-03-31', '2024-04-01', 'days', 'Europe/Berlin')", 1],
    ["date.diff('2024-03-31', '2024-04-01', 'hours', 'Europe/Berlin')", 23],
    ["date.diff('2006-03-10', date.today(), 'years')", 17],
    ["date.diff('2006-03-10', date.today('+01:00'), 'years', '+01:00')", 18],
    ["date.diff('2024-03-15', '2024-01-16', 'months')", -1],
    ["date.day('2024-03-09T15:00Z')", new Date("2024-03-09")],
    ["date.start('2024-03-10', 'week')", new Date("2024-03-04")],
    ["date.start('2024-06-10', 'quarter')", new Date("2024-04-01")],
    ["date.part(sysdate(), 'weekday', 'Asia/Tokyo')", 7],
    ["date.format(now(), 'd MMM HH:mm XXX', 'America/New_York')", "9 Mar 18:30 -05:00"],
  ])("%s", (source, expected) => expect(evaluate(source, {}, { now })).toEqual(expected));

  it("use the host's zone where none is given", () => {
    expect(evaluate("date.today()", {}, { now, timeZone: "Asia/Tokyo" })).toEqual(
      new Date("2024-03-09T15:00Z"),
    );
  });

  it.each([
    ["date('2023-02-30')", /not an ISO date/],
    ["date('09/03/2024')", /not an ISO date/],
    ["date('2024-03-09T00:00Z', 'Mars/Olympus')", /no time zone/],
    ["date.add('2024-03-09', 1, 'fortnight')", /no unit/],
    ["date.add('2024-03-09', 1.5, 'months')", /fraction/],
    ["date.add('2024-03-09', 1e9, 'years')", /out of range/],
  ])("refuse %s", (source, reason) =>
    expect(errorOf(() => evaluate(source)).reason).toMatch(reason),
  );

  it("in text are instants under exact decimals, and never ordered as text", () => {
    const facts = {
      a: "2024-03-09T10:00:00+02:00",
      b: "2024-03-09T08:00:00Z",
      c: "2024-03-09T09:00Z",
    };
    const source = "tuple(a == b, a < c, date(c) > '2024-03-09', a == 'soon')";
    expect(evaluate(source, facts, decimal)).toEqual([true, true, true, false]);
    expect(evaluate("a == b", facts, decimal)).toBe(true);
    expect(evaluate("tuple(a == b, a < c)", facts)).toEqual([false, false]);
    for (const muddle of ["a < 'soon'", "'9/3/2024' < '10/3/2024'"]) {
      expect(errorOf(() => evaluate(muddle, facts, decimal)).reason).toMatch(/as a date/);
    }
  });
});
