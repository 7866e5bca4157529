import {
  choice,
  decision,
  expressions,
  handler,
  modelOf,
  request,
  response,
  table,
} from "./models";

const FEE = modelOf([
  request(),
  table(
    "fee",
    ["weight"],
    ["fee"],
    [
      ["> 2", "weight * 1.50"],
      ["", "2"],
    ],
    { passThrough: false },
  ),
]);
const ALONE = { passThrough: false };
const EACH_LINE = { inputField: "lines", executionMode: "loop", outputPath: "lines" };

export const SUB_DECISIONS: Record<string, string> = { "fee.json": FEE };

/** Our own models, each with inputs and what ZEN 0.54 gave for them. */
export const EXAMPLES: Record<
  string,
  [model: string, ...runs: [input: object, output: unknown][]]
> = {
  "digits and dates last from one node to the next": [
    modelOf([
      request(),
      expressions("a", { third: "total / 3", tax: "total * 0.10", due: "d(day).add(1, 'M')" }),
      expressions(
        "b",
        { whole: "$nodes.a.third * 3 == total", note: "`${tax} by ${due.day()}`" },
        ALONE,
      ),
    ]),
    [
      { total: 50, day: "2024-01-31" },
      { whole: false, note: "5.00 by 29" },
    ],
  ],
  "a row with a failing cell does not match": [
    modelOf([
      request(),
      table(
        "t",
        ["age"],
        ["band"],
        [
          ["< 18", "'minor'"],
          ["", "upper(name)"],
          ["", "'other'"],
        ],
      ),
    ]),
    [{ age: 7 }, { age: 7, band: "minor" }],
    [{ name: "Ada" }, { name: "Ada", band: "ADA" }],
    [{ age: null }, { band: "other" }],
  ],
  "a row that ZEN cannot read never matches": [
    modelOf([request(), table("t", ["a"], ["b"], [["=> 1", "1"], ["2"], ["", "3"]])]),
    [{ a: 2 }, { a: 2, b: 3 }],
  ],
  "a test that ZEN cannot read still sets $": [
    modelOf([
      request(),
      table(
        "t",
        ["a"],
        ["b"],
        [
          ["> >", "1"],
          ["", "$"],
        ],
      ),
    ]),
    [{ a: 2 }, { a: 2, b: 2 }],
  ],
  "a table that collects gives a list, which is $root to the next node": [
    modelOf([
      request(),
      table(
        "t",
        ["n", ""],
        ["fee.net"],
        [
          ["> 1", "", "$"],
          ["", "n > 2", "10"],
        ],
        { hitPolicy: "collect" },
      ),
      expressions("sum", { total: "sum(map($root, #.fee.net))" }),
    ]),
    [{ n: 3 }, { total: 13 }],
    [{ n: 0 }, { total: 0 }],
  ],
  "an output may be a list": [
    modelOf([
      request(),
      table(
        "t",
        ["n"],
        ["x"],
        [
          ["> 1", "1"],
          ["> 2", "2"],
        ],
        { hitPolicy: "collect" },
      ),
    ]),
    [{ n: 5 }, [{ x: 1 }, { x: 2 }]],
  ],
  "a result is laid over records, and a null removes": [
    modelOf([
      request(),
      expressions("e", { "order.tax": "2", "order.code": "null", sum: "$.order.tax + order.net" }),
    ]),
    [{ order: { net: 5, code: "A" } }, { order: { net: 5, tax: 2 }, sum: 7 }],
  ],
  "branches of a switch meet again": [
    modelOf(
      [
        request(),
        choice("s", ["n > 10", "n > 5", ""]),
        expressions("a", { x: "1" }),
        expressions("b", { x: "2" }, ALONE),
        expressions("j", { y: "(x ?? 0) + 1" }),
      ],
      ["request > s", "s:0 > a > j", "s:1 > b > j", "s:2 > j"],
    ),
    [{ n: 11 }, { n: 11, x: 1, y: 2 }],
    [{ n: 6 }, { x: 2, y: 3 }],
    [{}, { y: 1 }],
  ],
  "a switch that takes no branch gives nothing": [
    modelOf(
      [request(), choice("s", ["n > 1"]), expressions("a", { x: "1" }), response()],
      ["request > s", "s:0 > a > response"],
    ),
    [{ n: 2 }, { n: 2, x: 1 }],
    [{ n: 1 }, {}],
  ],
  "branches side by side do not see each other, and the first edge wins": [
    modelOf(
      [
        request(),
        choice("s", ["n > 0", ""], "collect"),
        expressions("a", { x: "1", "r.a": "1" }),
        expressions("b", { x: "2", "r.b": "x ?? 0" }),
        response(),
      ],
      ["request > s", "s:0 > a > response", "s:1 > b > response"],
    ),
    [{ n: 1 }, { n: 1, x: 1, r: { a: 1, b: 0 } }],
    [{ n: 0 }, { n: 0, x: 2, r: { b: 0 } }],
  ],
  "the first response ends the model": [
    modelOf(
      [
        request(),
        expressions("a", { x: "1" }, ALONE),
        response("one"),
        expressions("b", { y: "1 + nothing" }),
        response("two"),
      ],
      ["request > a > one", "request > b > two"],
    ),
    [{}, { x: 1 }],
  ],
  "a sub-decision runs for each line": [
    modelOf([
      request(),
      decision("d", "fee.json", { ...EACH_LINE, passThrough: true }),
      expressions("e", { said: "string(lines[0].fee)" }),
    ]),
    [
      { lines: [{ weight: 4 }, { weight: 1 }] },
      {
        lines: [
          { weight: 4, fee: 6 },
          { weight: 1, fee: 2 },
        ],
        said: "6.00",
      },
    ],
  ],
  "a function of the older kind has its helpers": [
    modelOf([
      request(),
      handler(
        "f",
        "const handler = (input, { Big }) => ({ sum: Big(input.a).plus(0.2).toNumber() });",
      ),
    ]),
    [{ a: 0.1 }, { sum: 0.3 }],
  ],
  "a module imports, waits and reads $nodes": [
    modelOf([
      request(),
      expressions("e", { b: "1" }, ALONE),
      handler("f", {
        source: `import zen from 'zen';
          import dayjs from 'dayjs';
          export const handler = async (input) => {
            const { day } = await input.$nodes.request;
            return { ...input, next: dayjs(day).add(1, 'day').format('MM-DD'), sum: 0.1 + 0.2 };
          };`,
      }),
    ]),
    [{ day: "2024-02-28" }, { b: 1, next: "02-29", sum: 0.3 }],
  ],
};
