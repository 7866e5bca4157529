import { condition, forEach, group, leaf, listOf, lookup, rule, set } from "@/lib/testing/rules";
import { readNode, writeNode } from "@engine/ice/records";
import { Program } from "@engine/tree/program";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { emptyContent, treesOf } from "./content";
import { folded } from "./file-names";
import { readFiles } from "./read-files";
import { factsText, pagesOf, writeFiles } from "./write-files";

const filesOf = (parts) => {
  const content = { ...emptyContent(), ...parts };
  return writeFiles(pagesOf(content)).set("facts.json", factsText(content));
};
const read = (files) => readFiles(new Map(Object.entries(files)), "app");

function expectRoundTrip(parts) {
  const files = filesOf(parts);
  const { content } = readFiles(files);
  expect(treesOf(content)).toEqual(treesOf(parts));
  expect(filesOf(content)).toEqual(files);
  return files;
}

describe("writing", () => {
  it("nests a rule, with a line for each row and each line of a script", () => {
    const table = {
      inputs: [{ expression: "tier" }],
      rows: [
        ['"gold"', "5"],
        ["-", "0"],
      ],
    };
    const files = expectRoundTrip({
      rules: [rule(1, 1, { name: "Big order!", folder: "Shop", window: { end: 1e12 } })],
      nodes: [
        group(1, "and", [2, 3]),
        leaf(2, "floe.Table", table),
        leaf(3, "floe.Script", { source: "let a = 1;\nreturn a;" }),
      ],
    });
    expect(files.get("rules/Shop/big-order.json")).toBe(`{
  "$schema": "../../schemas/floe-rule.json",
  "id": 1,
  "name": "Big order!",
  "window": {
    "end": "2001-09-09T01:46:40Z"
  },
  "root": {
    "id": 1,
    "group": "and",
    "children": [
      {
        "id": 2,
        "leaf": "floe.Table",
        "kind": "result",
        "fields": {
          "inputs": [
            { "expression": "tier" }
          ],
          "rows": [
            ["\\"gold\\"", "5"],
            ["-", "0"]
          ]
        }
      },
      {
        "id": 3,
        "leaf": "floe.Script",
        "kind": "result",
        "fields": {
          "source": {
            "$lines": [
              "let a = 1;",
              "return a;"
            ]
          }
        }
      }
    ]
  }
}
`);
  });

  it("gives a list, and what several rules share, a file of its own", () => {
    const prices = lookup(9, "prices", listOf(["sku", "price:number"], [["A", "1.50"]]));
    const files = expectRoundTrip({
      rules: [rule(1, 1), rule(2, 2), prices.rule],
      nodes: [
        group(1, "and", [3]),
        group(2, "any", [], { guard: 3 }),
        forEach(3, "lines", [4], { name: "Is adult" }),
        condition(4, "age >= 18"),
        prices.node,
      ],
    });
    expect([...files.keys()].sort()).toEqual([
      "facts.json",
      "lists/prices.json",
      "rules/rule-1.json",
      "rules/rule-2.json",
      "shared/3-is-adult.json",
    ]);
  });

  it("keeps long numbers, unreadable fields, odd members and missing nodes", () => {
    const confField =
      '{"uid":9007199254740993,"z":19.90,"7":19.9,"__proto__":{"$lines":["a"],"$$lines":"b\\r\\n"}}';
    const files = expectRoundTrip({
      rules: [rule(1, 1, { extra: { priority: 3 }, enabled: false, debug: 7 }), rule(2, 77)],
      nodes: [
        group(1, "all", [2, 3, 99, 2], { parallel: true, onError: "NONE", off: true }),
        readNode({ id: 2, type: 5, confName: "com.shop.Uid", confField }),
        readNode({ id: 3, type: 6, confName: "com.shop.Old", confField: "{oops" }),
      ],
    });
    expect(files.get("rules/rule-1.json")).toContain('"uid": 9007199254740993');
  });

  it("takes a tree of any depth", () => {
    const nodes = Array.from({ length: 3000 }, (_, at) => group(at + 1, "and", [at + 2]));
    expectRoundTrip({ rules: [rule(1, 1)], nodes: [...nodes, set(3001, { a: 1 })] });
  });

  it("brings back any graph, under paths that every system takes", () => {
    const id = fc.integer({ min: 1, max: 9 });
    const odd = [
      "CON",
      "con.x",
      "nul ",
      "Sales",
      "sales",
      "é",
      "e\u0301",
      "a.",
      "ß",
      "SS",
      "a:b?",
      "con-.json",
      "_x.tmp",
    ];
    const name = fc.oneof(fc.constantFrom(...odd, "长".repeat(40)), fc.string({ unit: "binary" }));
    const folder = fc.array(fc.constantFrom(...odd, "长".repeat(40)), { maxLength: 4 });
    const fields = fc.dictionary(name, fc.jsonValue({ maxDepth: 2 }), { noNullPrototype: true });
    const node = fc.oneof(
      fc.tuple(fc.array(id, { maxLength: 3 }), fc.option(id, { nil: undefined })),
      fields,
    );
    const app = fc.tuple(fc.array(fc.tuple(id, name, folder)), fc.array(node, { maxLength: 8 }));
    const property = fc.property(app, ([rules, nodes]) => {
      const files = expectRoundTrip({
        rules: rules.map(([root, name, path], at) =>
          rule(at + 1, root, { name, folder: path.join("/") }),
        ),
        nodes: nodes
          .map((it, at) =>
            Array.isArray(it)
              ? group(at + 1, "and", it[0], { guard: it[1] })
              : leaf(at + 1, "x.Y", it),
          )
          .map((it) => readNode(writeNode(it))),
      });
      const paths = [...files.keys()];
      expect(new Set(paths.map(folded)).size).toBe(paths.length);
      for (const path of paths) {
        expect(path).not.toMatch(/[<>:"\\|?*\p{C}]|[. ]\/|\/(con|nul) *[./]/iu);
        expect(path.length).toBeLessThan(200);
      }
    });
    fc.assert(property, { numRuns: 150 });
  });
});

describe("writing by hand", () => {
  const ruleWith = (root, more = {}) => JSON.stringify({ name: "A", ...more, root }, null, 2);
  const isBig = { leaf: "floe.Condition", fields: { expression: "total > 100" } };

  it("needs no ids and no kinds, and takes the folder from the directory", () => {
    const gives = { leaf: "floe.Set", fields: { assignments: [{ key: "off", value: 5 }] } };
    const text = ruleWith({ group: "and", children: [isBig, gives] }, { scenes: ["pay"] });
    const { content, unnumbered } = read({ "rules/Shop/a.json": `\ufeff${text}` });
    expect(content.rules).toMatchObject([{ folder: "Shop", enabled: true }]);
    expect(unnumbered.nodes).toHaveLength(3);
    const [run] = Program.of(content).runSync({ scene: "pay", facts: { total: 120 } });
    expect(run.facts.off).toBe(5);
  });

  it.each([
    ['{\n"name": "A",\n}', ":3: This is not valid JSON"],
    ['{\n<<<<<<< HEAD\n"name": "A"\n}', ":2: Git has left a conflict here"],
    ['{\n"name": "A",\n"name": "B"}', ':3: "name" is given twice'],
    ['{"name": "A"}', ':1: "root" is missing'],
    [ruleWith(isBig, { scene: ["a"] }), ':3: "scene" means nothing here. Did you mean "scenes"?'],
    [ruleWith({ group: "or", children: [] }), ':4: "group" is wrong: expected one of "none"|"and"'],
    [ruleWith({ group: "and", children: [{ ref: 8 }] }), ":6: No file has a node with the id 8"],
    [ruleWith({ group: "and", children: [7] }), ":6: This is no node"],
    [ruleWith({ leaf: "floe.Conditon" }), ':4: "floe.Conditon" is no built-in leaf'],
    [
      ruleWith({ ...isBig, window: { stat: 1 } }),
      ':9: "stat" means nothing here. Did you mean "start"?',
    ],
    [
      ruleWith(isBig, { window: { end: "2026-03-01" } }),
      ':4: "end" is wrong: write a time with its zone',
    ],
    [
      ruleWith(isBig, { folder: "Shop" }),
      ':3: The file does not lie in the directory of the folder "Shop"',
    ],
    [
      ruleWith({ id: 1, group: "and", children: [{ id: 1, ...isBig }] }),
      ":7: The id 1 is also at app/rules/a.json:3",
    ],
    [
      ruleWith(isBig, { extra: { n: "N" } }).replace('"N"', "9007199254740993"),
      ":4: 9007199254740993 is too large",
    ],
  ])("names the file, the line and the remedy: %#", (text, message) => {
    expect(() => read({ "rules/a.json": text })).toThrow(`app/rules/a.json${message}`);
  });
});

it("refuses a misspelt field of a built-in leaf, which would quietly take its default", () => {
  const ruleOf = (leaf, fields) => () =>
    read({ "rules/a.json": JSON.stringify({ name: "A", root: { leaf, kind: "result", fields } }) });
  expect(ruleOf("floe.Table", { hitpolicy: "collect" })).toThrow(
    'app/rules/a.json:1: "hitpolicy" means nothing here. Did you mean "hitPolicy"?',
  );
  expect(ruleOf("floe.Table", { outputs: [{ key: "a", defualt: "1" }] })).toThrow('"default"?');
  expect(ruleOf("floe.Set", { assignments: [{ key: "a", fromula: "1" }] })).toThrow('"formula"?');
  expect(ruleOf("floe.Set", { assignments: [{ key: "a", value: { kay: 1 } }] })).not.toThrow();
  expect(ruleOf("floe.Table", { writtenBy: "another program" })).not.toThrow();
  expect(ruleOf("shop.Own", { hitpolicy: 1 })).not.toThrow();
});
