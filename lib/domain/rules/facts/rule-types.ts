import { isObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import { isLookup, isLookupPath } from "@engine/lookups/names";
import { pathsAbove } from "@engine/roam/flatten";
import { factsOf } from "@engine/tree/check";
import type { LeafNode, RuleBook } from "@engine/tree/model";
import { byId } from "@engine/tree/walk";
import { readAssignments } from "../conditions/assignments";
import type { RuleTest } from "../rule-tests/rule-test";
import { typeOfAviator } from "./aviator-types";
import type { Fact, FactType } from "./fact";
import { typeOfFacts, type TypedFact } from "./fact-types";
import { isFactPath, typeOfValue } from "./learn";
import { resultsIn } from "./results";
import { inList, inputsOf, rowByRow, wholeFact, type FactInput } from "./rule-facts";
import { scopesOf, type Scope } from "./scope";

export interface TypedApp {
  book: RuleBook;
  facts: readonly Fact[];
  /** By rule. They tell what scripts and the application's own leaves read and set. */
  tests?: ReadonlyMap<number, readonly RuleTest[]>;
}

/**
 * TypeScript for an app: `Facts`, `Results`, `Scene`, and `Rules`, which the engine takes. With
 * another name for the first, such as `ShopFacts`, the others are `ShopResults` and so on.
 */
export function typesOf({ book, facts, tests = new Map() }: TypedApp, name = "Facts"): string {
  const [rules, nodes] = [byId(book.rules), byId(book.nodes)];
  const view = { findRule: (id: number) => rules.get(id), findNode: (id: number) => nodes.get(id) };
  const runnable = book.rules.filter((rule) => !isLookup(rule));
  const scopes = runnable.map((rule) => scopesOf(rule.root, view, facts));
  const saved: RuleTest[] = [...tests.values()].flat();

  const read = scopes.flatMap((ofRule) => flat(inputsOf(ofRule.map(({ node }) => node))));
  // A test's own facts only add names: nothing says that their types are the only right ones.
  const records = new Set([...facts, ...read].flatMap(({ path }) => pathsAbove(path)));
  const tried = saved.flatMap((test) => namesIn(test.facts, records)).map((path) => ({ path }));
  const given = withMore(withMore(facts, agreed(read.filter(({ type }) => type))), [
    ...read,
    ...tried,
  ]);

  const seen = agreed(
    saved
      .flatMap(({ expected }) => expected.facts.filter(({ value }) => value !== null))
      // A type has no place for one item of a list.
      .filter(({ path }) => !/\.\d+(\.|$)/.test(path))
      .map(({ path, value }) => ({ path, type: typeOfValue(value) })),
  );
  const seenTypes = new Map(seen.map(({ path, type }) => [path, type]));
  const written = scopes
    .flat()
    .flatMap(setIn)
    .map(({ path, type }) => ({ path, type: type ?? seenTypes.get(path) }));
  const results = withMore(withMore(facts, withMore(agreed(written), seen)), given);

  const prefix = name.replace(/Facts$/, "");
  return [
    typeOfFacts(given, name),
    "/** The facts after a run. One that no rule came to set is absent. */",
    typeOfFacts(results, `${prefix}Results`),
    `export type ${prefix}Scene = ${oneOf(runnable.flatMap(({ scenes }) => scenes))};\n`,
    `/** For \`createEngine<${prefix}Rules>()\` and \`connect<${prefix}Rules>(…)\`. */`,
    `export type ${prefix}Rules = {`,
    `  scene: ${prefix}Scene;`,
    `  type: ${oneOf(runnable.flatMap(({ type }) => type ?? []))};`,
    `  facts: ${name};`,
    `  results: ${prefix}Results;`,
    "};\n",
  ].join("\n");
}

/** Only records whose members the type lists are entered: any other takes every name as it is. */
function namesIn(value: unknown, records: Set<string>, above = ""): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => namesIn(item, records, above));
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, member]) => {
    const path = above + key;
    return records.has(path) ? namesIn(member, records, `${path}.`) : [path];
  });
}

function flat(inputs: readonly FactInput[]): TypedFact[] {
  return inputs.flatMap(({ path, type, fields = [] }) => [{ path, type }, ...flat(fields)]);
}

function setIn({ node, lists, facts }: Scope): TypedFact[] {
  if (node.type !== "leaf") return [];
  return rowByRow(node)
    .flatMap((leaf) => setBy(leaf, facts))
    .map(({ path, type }) => ({ path: inList(path, lists), type }));
}

function setBy(leaf: LeafNode, facts: readonly Fact[]): TypedFact[] {
  const [row] = (leaf.leaf === LEAF.set && readAssignments(leaf.fields)) || [];
  if (row?.source.from === "value" && row.source.value === null) return [];
  if (row?.source.from === "aviator" && !row.action)
    return [{ path: row.key, type: typeOfAviator(row.source.expression, facts) }];
  const typed = resultsIn(leaf, facts);
  const writes = factsOf(leaf).writes.map(wholeFact);
  return writes.map((path) => ({ path, type: typed.find((it) => it.path === path)?.type }));
}

/** Each path once, with a type only if every mention has the same. */
function agreed(mentions: readonly TypedFact[]): TypedFact[] {
  const types = new Map<string, FactType | undefined>();
  for (const { path, type } of mentions) {
    const plain = type === "date" ? "text" : type;
    types.set(path, !types.has(path) || types.get(path) === plain ? plain : undefined);
  }
  return Array.from(types, ([path, type]) => ({ path, type }));
}

/** What is known already stands. */
function withMore(known: readonly TypedFact[], more: readonly TypedFact[]): TypedFact[] {
  const all = new Map(known.map((fact) => [fact.path, fact]));
  for (const fact of more) {
    const { path } = fact;
    if (!all.has(path) && isFactPath(path) && !isLookupPath(path)) all.set(path, fact);
  }
  return [...all.values()];
}

function oneOf(texts: readonly string[]): string {
  const sorted = [...new Set(texts)].sort();
  return sorted.map((text) => JSON.stringify(text)).join(" | ") || "never";
}
