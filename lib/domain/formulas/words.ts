import { ExpressionError } from "@engine/expression/error";
import { analyzeFormula } from "@engine/formula/formula";
import { parseFormula } from "@engine/formula/syntax/parse";
import { printFormula } from "@engine/formula/syntax/print";
import {
  BINDING,
  type BinarySign,
  type FormulaNode,
  type NodeOf,
} from "@engine/formula/syntax/tree";
import { isolated, quoted } from "@engine/words";
import type { Fact } from "../rules/facts/fact";
import { fieldLabel, listAbove } from "../rules/facts/item-fields";
import { factLabel, labelFromPath } from "../rules/facts/labels";
import { labelIndex, type NamedFact } from "./labels";
import { shownFormula } from "./typed";

/** Words, and how tightly they hold together: as `BINDING`, with phrases loosest of all. */
type Said = [words: string, binding: number];

const PHRASE = 0;
const WHOLE = 9;

const SIGNS: Record<BinarySign, string> = {
  "=": "is",
  "<>": "is not",
  "<": "is less than",
  "<=": "is at most",
  ">": "is more than",
  ">=": "is at least",
  "&": "&",
  "+": "+",
  "-": "−",
  "*": "×",
  "/": "÷",
  "^": "^",
};

/** By name and number of arguments. Any other call reads as it is written. */
const PHRASES: Record<string, [pattern: string, binding: number]> = {
  "IF 2": ["if $1 then $2", PHRASE],
  "IF 3": ["if $1 then $2, otherwise $3", PHRASE],
  "IFERROR 2": ["$1, or $2 if that fails", PHRASE],
  "IFNA 2": ["$1, or $2 if not found", PHRASE],
  "ROUND 2": ["$1, rounded to $2 decimals", PHRASE],
  "ROUNDUP 2": ["$1, rounded up to $2 decimals", PHRASE],
  "ROUNDDOWN 2": ["$1, rounded down to $2 decimals", PHRASE],
  "MIN 2": ["the lower of $1 and $2", PHRASE],
  "MAX 2": ["the higher of $1 and $2", PHRASE],
  "XLOOKUP 3": ["$3 where $2 is $1", PHRASE],
  "XLOOKUP 4": ["$3 where $2 is $1, or else $4", PHRASE],
  "ISBLANK 1": ["$1 is missing", BINDING["="]],
  "TODAY 0": ["today", WHOLE],
  "NOW 0": ["now", WHOLE],
};

/** Phrases that need no brackets around a single fact. */
const OF_A_FACT: Record<string, string> = {
  SUM: "the sum of",
  AVERAGE: "the average of",
  MIN: "the lowest",
  MAX: "the highest",
  YEAR: "the year of",
  MONTH: "the month of",
};

class Teller {
  constructor(
    private readonly facts: readonly NamedFact[],
    private readonly mentions: ReadonlySet<number>,
  ) {}

  say(node: FormulaNode, weakest = PHRASE): string {
    const [words, binding] = this.said(node);
    return binding < weakest ? `(${words})` : words;
  }

  private said(node: FormulaNode): Said {
    switch (node.type) {
      case "fact": {
        const path = node.keys.join(".");
        if (!this.mentions.has(node.start)) return [path, WHOLE];
        return [
          isolated(labelIndex(this.facts).byPath.get(path)?.label || labelFromPath(path)),
          WHOLE,
        ];
      }
      case "text":
        return [quoted(node.value), WHOLE];
      case "field":
        return [`${this.say(node.target, WHOLE)}.${node.keys.join(".")}`, WHOLE];
      case "unary":
        return [SIGNS[node.operator] + this.say(node.operand, WHOLE), WHOLE];
      case "percent":
        return [`${this.say(node.operand, WHOLE)}%`, WHOLE];
      case "binary": {
        const binding = BINDING[node.operator];
        const left = this.say(node.left, Math.max(binding, BINDING["&"]));
        return [`${left} ${SIGNS[node.operator]} ${this.say(node.right, binding + 1)}`, binding];
      }
      case "array": {
        const rows = node.rows.map((row) => row.map((cell) => this.say(cell, 1)).join(", "));
        return [`{${rows.join("; ")}}`, WHOLE];
      }
      case "call":
        return this.call(node);
      default:
        return [printFormula(node), WHOLE];
    }
  }

  /** "the Price in Price list for this SKU", where both columns are of one list. */
  private lookUp([sought, keys, values, fallback]: FormulaNode[]): string | undefined {
    if (!sought || keys?.type !== "fact" || values?.type !== "fact") return undefined;
    const facts = this.facts as readonly Fact[];
    const [keyPath, valuePath] = [keys.keys.join("."), values.keys.join(".")];
    const list = listAbove(keyPath, facts);
    const isHidden = !this.mentions.has(keys.start);
    if (!list || isHidden || list !== listAbove(valuePath, facts)) return undefined;
    const [key, value] = [keyPath, valuePath].map((path) =>
      isolated(fieldLabel(path, list, facts)),
    );
    const what = this.say(sought, 1);
    const which = what === key ? `for this ${key}` : `whose ${key} is ${what}`;
    const orElse = fallback ? `, or else ${this.say(fallback, 1)}` : "";
    return `the ${value} in ${isolated(factLabel(list, facts))} ${which}${orElse}`;
  }

  private call({ name, args }: NodeOf<"call">): Said {
    const found = name === "XLOOKUP" && args.length <= 4 && this.lookUp(args);
    if (found) return [found, PHRASE];
    const parts = args.map((arg) => this.say(arg, 1));
    const [first] = args;
    if ((name === "AND" || name === "OR") && args.length > 1) {
      return [parts.join(` ${name.toLowerCase()} `), PHRASE];
    }
    if (first?.type === "fact" && args.length === 1 && Object.hasOwn(OF_A_FACT, name)) {
      return [`${OF_A_FACT[name]} ${parts[0]}`, WHOLE];
    }
    const [pattern, binding = WHOLE] = PHRASES[`${name} ${args.length}`] ?? [];
    if (!pattern || parts.includes("")) return [`${name}(${parts.join(", ")})`, WHOLE];
    const words = pattern.replace(/\$(\d)/g, (_, place: string) => parts[Number(place) - 1]!);
    return [words.replace(/ to 1 decimals$/, " to 1 decimal"), binding];
  }
}

/**
 * A stored formula for a sentence: "10% × Order total, rounded to 2 decimals". Formulas that differ
 * in meaning differ in words, so it suits a diff. It is not clipped.
 */
export function formulaInWords(formula: string, facts: readonly NamedFact[] = []): string {
  try {
    const mentions = new Set(analyzeFormula(formula).facts.map(({ start }) => start));
    return new Teller(facts, mentions).say(parseFormula(formula));
  } catch (error) {
    if (error instanceof ExpressionError) return shownFormula(formula, facts).trim();
    throw error;
  }
}
