import { computed, condition, forEach, group, leaf, rule, set } from "@engine/testing/builders";
import { join } from "node:path";
import ts from "typescript";
import { expect, it } from "vitest";
import { typesOf } from "./rule-types";

const sets = (id, key, expression) => leaf(id, "floe.Set", { assignments: [{ key, expression }] });
const shop = {
  facts: [
    { path: "order.total", label: "Total", type: "number" },
    { path: "order.lines", label: "Lines", type: "list" },
    { path: "order.lines.price", label: "Price", type: "number" },
    { path: "tier", label: "Tier", type: "text", allowed: ["gold", "silver"] },
  ],
  book: {
    rules: [rule(1, 1, { scenes: ["checkout", 'a"b'] }), rule(2, 9, { type: "fees" })],
    nodes: [
      group(1, "and", [2, 3, 4, 6, 7, 8]),
      condition(2, "age > 17"),
      sets(3, "discount", "order.total * 0.1"),
      forEach(4, "order.lines", [5]),
      computed(5, "item.net", "item.price * 0.9"),
      set(6, { note: "hello", mixed: 1 }),
      set(7, { mixed: "one", note: null }),
      leaf(8, "shop.Score"),
      leaf(9, "floe.Table", { inputs: [], outputs: [{ key: "fee" }], rows: [["5"]] }),
    ],
  },
  tests: new Map([
    [
      1,
      [
        {
          facts: { customerId: 7, order: { lines: [{ sku: "a" }] } },
          expected: { facts: [{ path: "score", value: 700 }] },
        },
      ],
    ],
  ]),
};

const PROGRAM = `
import { createEngine, type Engine, type RuleRun, type RunRequest } from "floe-engine";
import { connect, type Client } from "floe-engine/client";
${typesOf(shop)}
type Is<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

const engine = createEngine<Rules>();
const client = await connect<Rules>({ app: 1, store: "data" });
const facts = { order: { total: 1, lines: [{ price: 2 }] }, age: 30, customerId: 7 };
const run = engine.runSync({ scene: "checkout", facts })[0]!;
const far = (await client.run({ type: "fees", facts: { tier: "gold" } }))[0]!;
engine.runSync({ id: 1, facts: { order: { lines: [{ sku: "only a test has it" }] } } });
const net = run.facts.order?.lines?.[0]?.net;
true satisfies Is<typeof run.facts.discount, number | undefined>;
true satisfies Is<typeof far.facts.fee, number | undefined>;
true satisfies Is<typeof net, number | undefined>;
true satisfies Is<typeof run.facts.score, number | undefined>;
true satisfies Is<typeof run.facts.note, string | undefined>;
true satisfies Is<typeof run.facts.mixed, unknown>;

engine.runSync({ scene: "chekout" }); // refused
void client.run({ scene: "chekout" }); // refused
engine.runSync({ type: "fee" }); // refused
engine.runSync({ id: 1, facts: { order: { totl: 1 } } }); // refused
engine.runSync({ id: 1, facts: { order: { lines: [{ prize: 1 }] } } }); // refused
client.runSync({ id: 1, facts: { order: { total: "1" } } }); // refused
engine.runSync({ id: 1, facts: { tier: "bronze" } }); // refused
engine.runSync({ id: 1, facts: { age: "old" } }); // refused
run.facts.discont; // refused
run.facts.discount?.toUpperCase(); // refused

// Code without types is as it was, and takes what has them.
const plain: ReturnType<typeof createEngine> = createEngine();
const request: RunRequest = { scene: String(1), facts: new Date() };
const runs: RuleRun[] = [...plain.runSync(request), run];
true satisfies Is<(typeof runs)[0]["facts"], Record<string, unknown>>;
export const all: [Engine, Client, Client] = [engine, client, await connect({ app: 1 })];
`;

it("makes a misspelt scene, fact or result fail to compile, and nothing else", () => {
  const root = join(import.meta.dirname, "../../../..");
  const { config } = ts.readConfigFile(join(root, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, include: [] }, ts.sys, root);
  const file = join(root, "typed-program.ts");
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (path === file ? PROGRAM : ts.sys.readFile(path));
  const program = ts.createProgram([file], options, host);
  const source = program.getSourceFile(file);
  const lines = PROGRAM.split("\n");
  const faults = [
    ...program.getSyntacticDiagnostics(source),
    ...program.getSemanticDiagnostics(source),
  ];
  const atFault = faults.map(
    ({ start }) => lines[source.getLineAndCharacterOfPosition(start).line],
  );
  expect(atFault).toEqual(lines.filter((line) => line.endsWith("// refused")));
}, 60_000);

it("names all the types after the one that is named", () => {
  const names = typesOf(shop, "ShopFacts").match(/(?<=export type )\w+/g);
  expect(names).toEqual(["ShopFacts", "ShopResults", "ShopScene", "ShopRules"]);
});
