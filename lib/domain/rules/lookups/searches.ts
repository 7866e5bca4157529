import { ExpressionError } from "@engine/expression/error";
import { parseFormula } from "@engine/formula/syntax/parse";
import { partsOf, type FormulaNode } from "@engine/formula/syntax/tree";
import type { Json } from "@engine/json";
import { isLookupPath, LOOKUP_ROOT, referenceAt } from "@engine/lookups/names";
import type { RuleNode } from "@engine/tree/model";
import type { Problem } from "@engine/tree/problem";
import { quoted } from "@engine/words";
import { factInWords } from "../describe/values";
import type { Fact } from "../facts/fact";
import { factToShow } from "../facts/item-fields";
import { TYPE_WORDS } from "../facts/labels";
import { columnsIn } from "./outline";
import { lookupsUsedBy, type FindLookup } from "./uses";

/** Each looks for its first argument in its second, or in the first column of that. */
const SEARCHES = /^([VX]?LOOKUP|X?MATCH)$/;

/** The number 10115 is not the text "10115", so such a search would quietly find nothing. */
export function hopelessSearches(
  nodes: readonly RuleNode[],
  find: FindLookup,
  facts: readonly Fact[],
): Problem[] {
  return nodes.flatMap((node) => {
    if (node.type !== "leaf" || lookupsUsedBy(node).length === 0) return [];
    const messages = formulasIn(node.fields)
      .flatMap(searchesIn)
      .flatMap(([sought, among]) => {
        const { key, column: wanted } = referenceAt(among);
        const [fact, list] = [factToShow(sought, facts), find(key)];
        const column = list && columnsIn(list).find((it) => it.key === (wanted ?? it.key));
        if (!fact || !column || fact.type === column.type || fact.type === "list") return [];
        const [is, holds] = [TYPE_WORDS[fact.type].noun, TYPE_WORDS[column.type].noun];
        const place = `the column ${quoted(column.label)} of ${quoted(list.name)}`;
        return `${factInWords(sought, facts)} is ${is}, but is looked for in ${place}, which holds ${holds}. It would not be found: change one of the two types.`;
      });
    return [...new Set(messages)].map((message): Problem => ({
      code: "lookup_type",
      severity: "warning",
      message,
      node: node.id,
    }));
  });
}

/** Whatever the class of the leaf, the texts in its fields that are formulas and name a look-up. */
function formulasIn(value: Json): FormulaNode[] {
  if (typeof value === "object") return Object.values(value ?? {}).flatMap(formulasIn);
  if (typeof value !== "string" || !value.includes(LOOKUP_ROOT)) return [];
  try {
    return [parseFormula(value)];
  } catch (error) {
    if (error instanceof ExpressionError) return [];
    throw error;
  }
}

function searchesIn(node: FormulaNode): [sought: string, among: string][] {
  const parts = partsOf(node);
  const [sought, among] = parts.map((part) => (part.type === "fact" ? part.keys.join(".") : ""));
  const isSearch = node.type === "call" && SEARCHES.test(node.name);
  const below = parts.flatMap(searchesIn);
  return isSearch && sought && among && isLookupPath(among) ? [[sought, among], ...below] : below;
}
