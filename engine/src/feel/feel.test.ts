import { describe, expect, it } from "vitest";
import { FEEL } from ".";

const facts = {
  age: 30,
  "Net pay": 1000,
  placed: "2026-12-31T10:00:00",
  lines: [
    { sku: "a", qty: 1, price: 0.1 },
    { sku: "b", qty: 3, price: 0.2 },
  ],
};
const options = { now: () => Date.parse("2026-06-30T23:30:00Z"), timeZone: "Europe/Berlin" };
const compile = (source, use = {}) =>
  FEEL.read(source, options, { role: "value", ...use }).compile();
const evaluate = (source, declarations) => compile(source, { declarations }).evaluate(facts);

it.each([
  ["Net pay / 3 * 3 = Net pay", false],
  ["sum(lines.price)", 0.3],
  [
    '[age + "1", age < "1", age = "30", age = null, missing > 1, 1 / 0]',
    [null, null, null, false, null, null],
  ],
  [
    "[true or missing, false and missing, true and missing, not(missing)]",
    [true, false, null, null],
  ],
  ["lines[qty > 1].sku", ["b"]],
  ["[lines[-1].sku, lines[3], lines[price > age]]", ["b", null, []]],
  ["for l in lines, n in 1..l.qty return l.sku + string(n)", ["a1", "b1", "b2", "b3"]],
  ["for n in 1..4 return n + (if n = 1 then 0 else partial[-1])", [1, 3, 6, 10]],
  ["[some l in lines satisfies l.qty > 2, every l in [] satisfies false]", [true, true]],
  ["{a+b: 2, years in trade: a+b * 2, c: years in trade}.c", 4],
  ["{f: function(n) if n < 2 then 1 else n * f(n - 1), r: f(n: 5)}.r", 120],
  ['(function(n: number) n)("5")', null],
  [
    "[age in (1, > 20), age in ]30..40], age in [1..30[, age between 1 and 30]",
    [true, false, false, true],
  ],
  ['date(date and time(placed)) <= date("2026-12-31")', true],
  ['placed > @"2026-12-31T09:00:00"', true],
  ['date("2026-01-31") + duration("P1M")', "2026-02-28"],
  ['@"2026-03-29T01:30:00@Europe/Berlin" + @"PT1H"', "2026-03-29T03:30:00@Europe/Berlin"],
  ['@"2026-10-25T02:30:00@Europe/Berlin" + @"PT1H" - @"2026-10-25T02:30:00@Europe/Berlin"', "PT1H"],
  [
    '[@"PT9H" > @"PT24H", @"P1Y" = @"P365D", @"P1D" / @"PT8H", -@"PT0.5S"]',
    [false, null, 3, "-PT0.5S"],
  ],
  ['[today(), now().hour, week of year(@"2027-01-01")]', ["2026-07-01", 1, 53]],
  [
    '[string length("🐎"), replace("a-b", "(\\w)-(\\w)", "$2$1"), split("a;b;", ";")]',
    [1, "ba", ["a", "b", ""]],
  ],
  ['[matches("\\u212A", "k", "i"), matches("a", "(")]', [true, null]],
  ["sort(lines, function(a, b) a.qty > b.qty).sku", ["b", "a"]],
  ["[overlaps([1..5), [5..8]), meets([1..5], [5..8]), during(3, < 4)]", [false, true, true]],
  ["[lines instance of list<context<qty: number>>, [age] :: number]", [true, 30]],
])("%s", (source, expected) => {
  expect(evaluate(source)).toEqual(expected);
});

it("takes types, facts and functions from the declarations", () => {
  const declarations = `type Day = date and time;
    input Order time from "placed": Day;
    let Tax.rate = 0.2;
    let Tax.on = function(net: number) net * rate;`;
  expect(evaluate("[Order time.hour, Tax.on(Net pay)]", declarations)).toEqual([10, 200]);
  const { reads } = FEEL.read(
    "Order time.hour + lines[qty > 1].price",
    {},
    { role: "value", declarations },
  );
  expect(reads).toEqual(["placed", "lines"]);
});

it.each([
  ["1 +", /A value was expected at the end \(line 1, column 4\)/],
  ["round(1.5)", /There is no function round/],
  ["age instance of Person", /There is no type Person/],
  ["? > 1", /stands only in a test/],
  ["(".repeat(5000), /nested too deep/],
  [Array(5000).fill("age").join("+"), /nested too deep/],
  ["for n in 1..1e9 return n", /collection of over/],
  ["{f: function(n) f(n), r: f(1)}", /nested/],
  ['for n in 1..40 return if n = 1 then "ab" else partial[-1] + partial[-1]', /text of over/],
])("fails with a reason (%#)", (source, reason) => {
  expect(() => evaluate(source)).toThrow(reason);
});

it("explains what it read and compared", () => {
  const seen = { reads: [], comparisons: [] };
  compile("age >= 18 and Net pay < 500", { role: "condition" }).test(facts, seen);
  expect(seen.reads.map(({ path }) => path)).toEqual(["age", "Net pay"]);
  expect(seen.comparisons.at(-1)).toMatchObject({
    source: "Net pay < 500",
    left: 1000,
    result: false,
  });
});

describe("inline code and the general path", () => {
  const VALUES = [
    0,
    -0,
    1,
    -2.5,
    0.1,
    1e21,
    NaN,
    "",
    "1",
    "2026-01-01",
    true,
    false,
    null,
    [1],
    { b: 1 },
    new Date(0),
  ];
  const SOURCES = [
    ...["+", "-", "*", "/", "=", "!=", "<", ">=", "and", "or"].map((sign) => `a ${sign} b`),
    ...["1", '"1"', "null", "true", "0.1", "[1]"].flatMap((it) => [
      `a = ${it}`,
      `${it} != a`,
      `a + ${it}`,
    ]),
    "-a / 3 * b",
    "a / b = null",
    "if a then b else a.b",
    'if a > 0 then a / 4 else if b = null then "none" else null',
    "a * 2 :: number",
    "a :: string",
  ];
  const outcome = (work) => {
    try {
      return work();
    } catch (error) {
      return error.message;
    }
  };

  it.each(["", "input a: number;", 'input a: string in ("1");'])(
    "agree with %j",
    (declarations) => {
      for (const source of SOURCES) {
        const compiled = compile(source, { declarations, sets: ["r"] });
        for (const [a, b] of VALUES.flatMap((a) => VALUES.map((b) => [a, b]))) {
          const general = outcome(() => compiled.evaluateGenerally({ a, b }));
          const inline = outcome(() => compiled.evaluate({ a, b }));
          if (!Object.is(inline, general))
            expect({ source, a, b, value: inline }).toEqual({ source, a, b, value: general });
        }
      }
    },
  );
});
