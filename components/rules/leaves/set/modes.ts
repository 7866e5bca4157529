import {
  asFormula,
  isInDialect,
  type Assignment,
  type Source,
} from "@/lib/domain/rules/conditions/assignments";
import { subjectWith } from "@/lib/domain/rules/conditions/change-test";
import { readFigure } from "@/lib/domain/rules/conditions/formula/read";
import { writeSubject } from "@/lib/domain/rules/conditions/formula/write";
import { DIALECT_TRAITS } from "@/lib/domain/rules/dialects/dialects";
import type { Fact } from "@/lib/domain/rules/facts/fact";
import type { DialectName } from "@engine/dialects/names";
import { quotePath, quoteText } from "@engine/expression/syntax/quote";
import type { Action } from "@engine/leaves/set/actions";

interface ModeForm {
  label: string;
  /** What the row shows to take its source. */
  input?: "value" | "fact" | "formula" | "figure" | "aviator" | DialectName;
  action?: Action;
}

const FORMS = {
  value: { label: "to the value", input: "value" },
  fact: { label: "to another fact", input: "fact" },
  formula: { label: "to a formula", input: "formula" },
  figure: { label: "to a count or sum of a list", input: "figure" },
  increase: { label: "increase it by", input: "formula", action: "increase" },
  decrease: { label: "decrease it by", input: "formula", action: "decrease" },
  append: { label: "add to this list", input: "value", action: "append" },
  appendFormula: { label: "add a formula to this list", input: "formula", action: "append" },
  empty: { label: "to an empty list" },
  nothing: { label: "to nothing (remove it)" },
  aviator: { label: "to AviatorScript", input: "aviator" },
  feel: { label: "to a FEEL expression", input: "feel" },
  zen: { label: "to a ZEN expression", input: "zen" },
} satisfies Record<string, ModeForm>;

export type Mode = keyof typeof FORMS;

/** What a row of a Set can do, in the order of the menu. */
export const MODES: Readonly<Record<Mode, ModeForm>> = FORMS;

/** Some modes are stored alike, such as a row that waits for a fact and one that waits for a value. */
export function modeOf({ source, action }: Assignment, picked: Mode | undefined): Mode {
  if (isInDialect(source)) return source.from;
  if (action === "append") {
    return source.from === "value" && picked !== "appendFormula" ? action : "appendFormula";
  }
  if (action) return action;
  const isFormula = source.from === "formula" || (source.from === "fact" && picked === "formula");
  if (isFormula)
    return picked !== "formula" && readFigure(asFormula(source)) ? "figure" : "formula";
  if (source.from !== "value") return source.from;
  if (source.value === undefined) return picked === "fact" ? picked : "value";
  const isEmptyList = Array.isArray(source.value) && source.value.length === 0;
  return source.value === null ? "nothing" : isEmptyList && picked !== "value" ? "empty" : "value";
}

function asAviator(source: Source): string {
  if (source.from === "fact") return source.path && quotePath(source.path);
  if (source.from !== "value") return source.expression;
  const { value } = source;
  if (typeof value === "string") return quoteText(value);
  return typeof value === "number" || typeof value === "boolean" ? String(value) : "";
}

function inDialect(dialect: DialectName, source: Source): string {
  if (source.from === "fact") return source.path && DIALECT_TRAITS[dialect].fact(source.path);
  return source.from === "value" ? (JSON.stringify(source.value) ?? "") : source.expression;
}

function sourceIn(mode: Mode, source: Source, facts: readonly Fact[]): Source {
  const { input } = MODES[mode];
  switch (input) {
    case "feel":
    case "zen":
      return { from: input, expression: inDialect(input, source) };
    case "formula":
      return { from: "formula", expression: asFormula(source) };
    case "aviator":
      return { from: "aviator", expression: asAviator(source) };
    case "figure":
      return { from: "formula", expression: writeSubject(subjectWith({ fact: "" }, "sum", facts)) };
    case "fact":
      return { from: "fact", path: "" };
    case "value":
      return { from: "value" };
    default:
      return { from: "value", value: mode === "empty" ? [] : null };
  }
}

/** A formula starts from what the row held. */
export function inMode(
  { key, source }: Assignment,
  mode: Mode,
  facts: readonly Fact[],
): Assignment {
  return { key, source: sourceIn(mode, source, facts), action: MODES[mode].action };
}
