import { readAssignments, type Assignment } from "../conditions/assignments";
import { readCondition } from "../conditions/read-condition";
import { labelFromPath } from "../facts/labels";
import { isObject, type Json, type JsonObject } from "@engine/json";
import type { LeafNode, RuleNode } from "@engine/tree/model";
import { describeCondition, describeFormula } from "./describe-condition";
import { RELATION_WORDS } from "./relations";
import { describeValue, factInWords } from "./values";
import { counted, clipped, isolated, listed, quoted } from "@engine/words";
import type { Wording } from "./wording";

type Describe = (fields: JsonObject, wording: Wording) => string;

const textOf = (value: unknown): string => (typeof value === "string" ? value : "");
const listOf = (value: Json | undefined): Json[] => (Array.isArray(value) ? value : []);

const condition: Describe = ({ expression }, { facts }) => {
  const rows = readCondition(textOf(expression));
  if (!rows) return describeFormula(textOf(expression), facts);
  return describeCondition(rows, facts) || "New condition";
};

function assignment({ key, source }: Assignment, { facts }: Wording): string {
  const to = (value: string): string => `${factInWords(key, facts)} to ${value}`;
  if (source.from === "fact") return to(factInWords(source.path, facts));
  if (source.from === "formula") return to(describeFormula(source.expression, facts) || "…");
  if (source.value === undefined) return to("…");
  return to(source.value === null ? "nothing" : describeValue(source.value));
}

const set: Describe = (fields, wording) => {
  const rows = readAssignments(fields)?.map((row) => assignment(row, wording));
  return rows?.length ? `Set ${listed(rows, "and", 3)}` : "Set a fact";
};

const table: Describe = ({ inputs, outputs, rows }, { facts }) => {
  const names = (columns: Json | undefined, member: string): string => {
    const each = listOf(columns).map((column) => {
      if (!isObject(column)) return "";
      return isolated(textOf(column.label)) || describeFormula(textOf(column[member]), facts);
    });
    return listed(each.filter(Boolean), "and", 3);
  };
  const [what, by] = [names(outputs, "key"), names(inputs, "expression")];
  if (!what) return "New table";
  return `Look up ${what}${by && ` by ${by}`} (${counted(listOf(rows).length, "row")})`;
};

const script: Describe = ({ key, language }, { facts }) => {
  const name = language === "javascript" ? "JavaScript" : "a script";
  return textOf(key) ? `Work out ${factInWords(textOf(key), facts)} with ${name}` : `Run ${name}`;
};

const ruleSet: Describe = ({ drl }) => {
  const rules = textOf(drl).match(/^[ \t]*rule\s/gm)?.length;
  return rules ? `Apply a set of ${counted(rules, "rule")}` : "New rule set";
};

const call: Describe = ({ rule }, { ruleName }) => {
  if (!rule) return "Run another rule";
  const name = ruleName?.(Number(rule));
  return name ? `Run the rule ${quoted(name)}` : `Run rule ${String(rule)}`;
};

const BUILT_IN = new Map<string, { kind: string; describe: Describe }>([
  ["floe.Condition", { kind: "Condition", describe: condition }],
  ["floe.Set", { kind: "Set", describe: set }],
  ["floe.Table", { kind: "Table", describe: table }],
  ["floe.Script", { kind: "Script", describe: script }],
  ["floe.RuleSet", { kind: "Rule set", describe: ruleSet }],
  ["floe.Call", { kind: "Call", describe: call }],
]);

function ownLeaf({ leaf, fields }: LeafNode, { leafLabel }: Wording): string {
  const name = leafLabel?.(leaf) || labelFromPath(leaf.split(".").at(-1) ?? "") || "New node";
  const values = Object.entries(fields).map(([key, value]) => `${key} ${describeValue(value)}`);
  return values.length > 0 ? `${isolated(name)}: ${clipped(listed(values, "and", 3))}` : name;
}

const NO_WORDING: Wording = {};
const sentences = new WeakMap<JsonObject, { leaf: string; wording: Wording; text: string }>();

/** What a node does, as a sentence. Its name, its guard and an inverse are left to the caller. */
export function describeNode(node: RuleNode, wording = NO_WORDING): string {
  if (node.type === "group") return RELATION_WORDS[node.relation].label;
  const known = sentences.get(node.fields);
  if (known?.wording === wording && known.leaf === node.leaf) return known.text;
  const text = BUILT_IN.get(node.leaf)?.describe(node.fields, wording) ?? ownLeaf(node, wording);
  sentences.set(node.fields, { leaf: node.leaf, wording, text });
  return text;
}

/** The name that someone gave the node, or else its sentence. */
export function nodeTitle(node: RuleNode, wording?: Wording): string {
  return node.name?.trim() || describeNode(node, wording);
}

export function nodeKind(node: RuleNode): string {
  return node.type === "group" ? "Group" : (BUILT_IN.get(node.leaf)?.kind ?? "Your own code");
}
