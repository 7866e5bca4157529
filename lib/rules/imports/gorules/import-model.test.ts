import { runTest } from "@/lib/domain/rules/rule-tests/run-test";
import { deepFreeze } from "@engine/roam/copy";
import { Program } from "@engine/tree/program";
import { describe, expect, it } from "vitest";
import { asOutput, importModel } from "./import-model";
import { modelBook } from "./model-book";
import { previewModels } from "./preview-models";
import { EXAMPLES, SUB_DECISIONS } from "./testing/examples";
import {
  choice,
  decision,
  expressions,
  handler,
  modelOf,
  request,
  response,
  table,
} from "./testing/models";

const bookOf = (json) =>
  modelBook({ path: "main", json }, (path) => ({ path, json: SUB_DECISIONS[path] ?? json }));
const run = async (book, facts, explain = false) =>
  (await Program.of(book).run({ id: 1, facts, explain }))[0];
const running = (node, facts = {}) => run(bookOf(modelOf([request(), node])), facts);

describe("a GoRules model", () => {
  it.each(Object.entries(EXAMPLES))("%s", async (_, [json, ...runs]) => {
    const book = bookOf(json);
    expect(Program.of(book).problems()).toEqual([]);
    for (const [input, output] of runs) {
      for (const explain of [false, true]) {
        expect(asOutput((await run(book, deepFreeze(input), explain)).facts)).toEqual(output);
      }
    }
  });

  it("is plain steps and an If where its branches never run side by side", () => {
    const nodes = [
      request(),
      choice("s", ["n > 1", ""]),
      table("t", ["n"], ["x"], []),
      expressions("e", { x: "0" }),
      response(),
    ];
    const imported = importModel(
      modelOf(nodes, ["request > s", "s:0 > t > response", "s:1 > e > response"]),
    ).nodes;
    expect(
      imported.map((node) => (node.type === "leaf" ? node.leaf : node.relation)).join(" "),
    ).toBe("all floe.Set any true floe.Condition floe.Table all floe.Set floe.Set");
    expect(JSON.stringify(imported)).not.toMatch(/"from"|"keep"/);
  });

  it("lets an ordinary node read and change the facts between two steps", async () => {
    const book = bookOf(
      modelOf([
        request(),
        expressions("a", { "fee.net": "1.5 * 2" }),
        expressions("b", { said: "string(fee.net)" }),
      ]),
    );
    const assignments = [{ key: "fee.net", formula: "fee.net + 1" }];
    book.nodes.push({
      id: 9,
      type: "leaf",
      kind: "result",
      leaf: "floe.Set",
      fields: { assignments },
    });
    book.nodes[0].children.splice(2, 0, 9);
    expect((await run(book, {})).facts).toEqual({ fee: { net: 4 }, said: "4" });
  });

  it("explains which row matched and what changed", async () => {
    const book = bookOf(
      modelOf([
        request(),
        table(
          "t",
          ["n"],
          ["x"],
          [
            ["1", "5"],
            ["2", "6"],
          ],
          { passThrough: false },
        ),
      ]),
    );
    expect((await run(book, { n: 2 }, true)).steps.find(({ node }) => node === 3)).toMatchObject({
      detail: { rows: [2] },
      reads: [{ path: "n", value: 2 }],
      writes: [
        { path: "x", after: 6 },
        { path: "n", after: null },
      ],
    });
  });

  it("turns its tests into saved tests, which fail when they should", async () => {
    const tests = [2, 3].map((x) => ({ input: { n: 1 }, output: { x } }));
    const json = modelOf(
      [request(), expressions("e", { x: "n + 1" }, { passThrough: false })],
      undefined,
      tests,
    );
    const program = Program.of(bookOf(json));
    const outcomes = importModel(json).tests.map((test) =>
      runTest(program, 1, { id: "", ...test }),
    );
    expect((await Promise.all(outcomes)).map(({ status }) => status)).toEqual(["passed", "failed"]);
  });

  it("checks the request against its schema", async () => {
    const lines = { type: "array", items: { $ref: "#/definitions/line" } };
    const line = { required: ["sku"], properties: { count: { type: "integer", minimum: 1 } } };
    const book = bookOf(modelOf([request({ properties: { lines }, definitions: { line } })]));
    await expect(run(book, { lines: [{ sku: "A", count: 1 }] })).resolves.toMatchObject({
      state: "TRUE",
    });
    await expect(run(book, { lines: [{ sku: "A", count: 0 }] })).rejects.toThrow(
      "lines.0.count must be at least 1",
    );
    await expect(run(book, { lines: [{}] })).rejects.toThrow("lines.0.sku is missing");
  });

  it.each([
    [expressions("e", { x: "n + 1" }), "“+” cannot work with a missing value and a number"],
    [expressions("e", { x: "1" }, { executionMode: "loop", inputField: "n" }), "n is not a list"],
    [
      handler("f", { source: "export const handler = async () => {\n throw new Error('no') }" }),
      "At line 2: Error: no",
    ],
    [table("t", ["5 % 0"], ["x"], [["1", "1"]]), "remainder of a division by zero"],
  ])("fails where ZEN does: %#", async (node, message) => {
    await expect(running(node)).rejects.toThrow(message);
  });

  it("fails, and never reads null, where an edit names an output that was not kept", async () => {
    const book = bookOf(modelOf([request(), table("t", [], ["x"], [["1"]])]));
    book.nodes[2].fields.rows = [["$nodes.request.n"]];
    await expect(run(book, { n: 1 })).rejects.toThrow("The output of “request” was not kept");
  });

  it.each([
    [
      modelOf([request(), { id: "c", name: "c", type: "customNode", content: { kind: "mail" } }]),
      'Node "c": it is of the custom kind "mail"',
    ],
    [
      modelOf([
        request(),
        handler("f", {
          source: "import http from 'http';\nexport const handler = () => http.get('/');",
        }),
      ]),
      'Node "f": line 1 imports http',
    ],
    [modelOf([request(), table("t", [], ["tags[]"], [])]), 'Node "t": the column tags[]'],
    [
      modelOf([request(), table("t", [], [], [], { hitPolicy: "unique" })]),
      'Node "t", content.hitPolicy',
    ],
    [
      modelOf([request(), expressions("a", {}), expressions("b", {})], ["request > a > b > a"]),
      "its edges lead back to it",
    ],
    [modelOf([request(), decision("d", "main")]), "main calls itself"],
    [
      modelOf(
        [request(), expressions("a", { b: "o", "b.x": "1" }), expressions("c", {})],
        ["request > a", "request > c"],
      ),
      'Node "a": it sets a key and then one inside it',
    ],
    [modelOf([expressions("a", {})]), "no request node"],
    ['{"nodes": [], "edges": [', "The model is"],
  ])("is refused by name and place: %#", (json, message) => {
    expect(() => bookOf(json)).toThrow(message);
  });

  it("is previewed with the models that it calls, whichever file comes first", () => {
    const main = {
      path: "order.json",
      json: modelOf([request(), decision("d", "shop/fee.json"), decision("e", "tax")]),
    };
    expect(
      previewModels([{ path: "fee.json", json: SUB_DECISIONS["fee.json"] }, main]),
    ).toMatchObject({
      file: "order.json",
      called: [{ name: "fee" }],
      problems: [],
      notices: [expect.stringContaining('the model "tax"')],
    });
  });
});
