import { isObject, type Json } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import {
  isLookupPath,
  LOOKUP_ROOT,
  referenceAt,
  type LookupReference,
} from "@engine/lookups/names";
import { factsOf } from "@engine/tree/check";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { quoted } from "@engine/words";
import { labelFromPath } from "../facts/labels";
import { listIn } from "../leaves/stored-fields";
import { columnsIn, type LookupOutline } from "./outline";

export type FindLookup = (key: string) => LookupOutline | undefined;

const NONE: readonly LookupReference[] = [];
const known = new WeakMap<RuleNode, readonly LookupReference[]>();

function mentionsAny(node: RuleNode): boolean {
  if (node.type !== "leaf" || node.leaf === LEAF.lookup) return false;
  return hasRoot(node.fields);
}

function hasRoot(value: Json): boolean {
  if (typeof value === "string") return value.includes(LOOKUP_ROOT);
  if (typeof value !== "object" || value === null) return false;
  return (Array.isArray(value) ? value : Object.values(value)).some(hasRoot);
}

/** The constants, lists and columns that a node reads. Cheap enough to ask of a whole app. */
export function lookupsUsedBy(node: RuleNode): readonly LookupReference[] {
  let used = known.get(node);
  if (used) return used;
  used = node.type === "leaf" && mentionsAny(node) ? factsOf(node).lookups.map(referenceAt) : NONE;
  known.set(node, used);
  return used;
}

export function keysUsedBy(nodes: readonly RuleNode[]): Set<string> {
  return new Set(nodes.flatMap(lookupsUsedBy).map(({ key }) => key));
}

export function holds(lookup: LookupOutline | undefined, { column }: LookupReference): boolean {
  if (!lookup) return false;
  return column === undefined || columnsIn(lookup).some(({ key }) => key === column);
}

/** Where nodes read what the app does not have, or try to change what it shares. */
export function lookupProblems(nodes: readonly RuleNode[], find: FindLookup): Problem[] {
  return nodes.flatMap((node) => {
    const lacking = lookupsUsedBy(node).filter((used) => !holds(find(used.key), used));
    const messages = [
      ...lacking.map((used) => missingInWords(used, find(used.key))),
      ...misusesIn(node, find),
    ];
    return [...new Set(messages)].map((message): Problem => ({
      code: "bad_lookup",
      severity: "error",
      message,
      node: node.id,
    }));
  });
}

function missingInWords({ key, column = "" }: LookupReference, lookup?: LookupOutline): string {
  if (!lookup) {
    const name = quoted(labelFromPath(key));
    return `It uses ${name}, and the app has no such constant or list. Add it under Look-ups, or use another.`;
  }
  const name = quoted(labelFromPath(column));
  return `It uses the column ${name}, which ${quoted(lookup.name)} does not have. Add that column, or use another.`;
}

function misusesIn(node: RuleNode, find: FindLookup): string[] {
  if (node.type === "group") {
    return node.each && isLookupPath(node.each.list)
      ? [
          "For each goes through a list among the facts, and not a look-up list. Use a formula such as SUMIF or FILTER.",
        ]
      : [];
  }
  if (!mentionsAny(node)) return [];
  const namesIn = (paths: readonly string[]): string[] =>
    paths
      .filter(isLookupPath)
      .flatMap((path) => find(referenceAt(path).key)?.name ?? [])
      .map(quoted);
  return [
    ...namesIn(factsOf(node).writes).map(
      (name) => `A rule cannot change ${name}. Set a fact in its place.`,
    ),
    ...namesIn(readOutsideFormulas(node)).map(
      (name) => `Only a formula can read ${name}. Write this as one.`,
    ),
  ];
}

/** AviatorScript and JavaScript would look among the facts, as the released engine does. */
function readOutsideFormulas(node: LeafNode): readonly string[] {
  const { leaf, fields } = node;
  const isFormula = (part: Json): boolean =>
    isObject(part) && (part.formula != null || part.formulas === true);
  if (leaf === LEAF.tiers || isFormula(fields)) return [];
  if (leaf !== LEAF.set) return factsOf(node).lookups;
  const assignments = listIn(fields.assignments).filter((row) => !isFormula(row));
  return factsOf({ ...node, fields: { ...fields, assignments } }).lookups;
}
