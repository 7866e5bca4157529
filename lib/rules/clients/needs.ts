import { isNewerRuleSet } from "@/lib/domain/rules/leaves/rule-set/files";
import { listIn } from "@/lib/domain/rules/leaves/stored-fields";
import { lookupsUsedBy } from "@/lib/domain/rules/lookups/uses";
import { FEATURES, type Feature } from "@engine/client/features";
import { isObject, type JsonObject } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { RuleNode } from "@engine/tree/model";

interface Need {
  /** What people call it, in the plural. */
  words: string;
  isIn(node: RuleNode): boolean;
}

function fieldsOf(node: RuleNode, leaf: string): JsonObject {
  return node.type === "leaf" && node.leaf === leaf ? node.fields : {};
}

function assigns(node: RuleNode, member: string): boolean {
  return listIn(fieldsOf(node, LEAF.set).assignments).some(
    (row) => isObject(row) && row[member] != null,
  );
}

/** A feature that the engine gains is a type error here until it says which nodes need it. */
const NEEDS: Record<Feature, Need> = {
  formulas: {
    words: "formulas",
    isIn: (node) =>
      fieldsOf(node, LEAF.condition).formula != null ||
      fieldsOf(node, LEAF.table).formulas === true ||
      assigns(node, "formula"),
  },
  "for-each": {
    words: "For each",
    isIn: (node) => node.type === "group" && node.each !== undefined,
  },
  "set-actions": { words: "Sets that increase or add", isIn: (node) => assigns(node, "action") },
  "extended-tables": {
    words: "the newer kind of table",
    isIn: (node) => fieldsOf(node, LEAF.table).numbers === "extended",
  },
  scorecards: {
    words: "scorecards",
    isIn: (node) => /^scorecard$/i.test(String(fieldsOf(node, LEAF.table).hitPolicy)),
  },
  lookups: { words: "constants and look-up lists", isIn: (node) => lookupsUsedBy(node).length > 0 },
  "recurring-windows": {
    words: "time windows that recur",
    isIn: (node) => node.window?.repeat !== undefined,
  },
  "described-classes": {
    words: "rule sets with described classes, queries or several files",
    isIn: (node) => isNewerRuleSet(fieldsOf(node, LEAF.ruleSet)),
  },
  feel: {
    words: "FEEL",
    isIn: (node) =>
      fieldsOf(node, LEAF.condition).feel != null ||
      fieldsOf(node, LEAF.table).language === "feel" ||
      assigns(node, "feel"),
  },
  zen: {
    words: "GoRules models",
    isIn: (node) =>
      Object.values(LEAF).some((leaf) => isObject(fieldsOf(node, leaf).step)) ||
      fieldsOf(node, LEAF.condition).zen != null ||
      fieldsOf(node, LEAF.table).language === "zen" ||
      assigns(node, "zen"),
  },
};

/** What an engine must have to run these nodes. */
export function featuresNeededBy(nodes: readonly RuleNode[]): Feature[] {
  return FEATURES.filter((feature) => nodes.some(NEEDS[feature].isIn));
}

export function featureInWords(feature: Feature): string {
  return NEEDS[feature].words;
}
