import { compileProgram } from "@engine/drools/compile/program";
import { DrlError, toProblem } from "@engine/drools/error";
import type { JsonObject } from "@engine/json";
import type { Problem } from "@engine/tree/problem";
import { ImportError } from "../sheets/import-error";
import type { Workbook } from "../sheets/sheet";
import { sheetToDrl } from "./sheet-to-drl";

/** A Drools spreadsheet, or the text of a .drl file. */
export type RuleSource = Workbook | string;

export interface ImportedRuleSet {
  /** Those of a `floe.RuleSet` leaf. */
  fields: JsonObject & { drl: string };
  rules: number;
  /** Warnings, among them each method that still needs a mapping. */
  problems: Problem[];
}

export function ruleTextOf(source: RuleSource): { drl: string; warnings: DrlError[] } {
  if (typeof source !== "string") return sheetToDrl(source);
  if (source.trim() === "") throw new DrlError("invalid", "The file is empty.");
  return { drl: source, warnings: [] };
}

/** Turns a refusal into the error that all imports throw, naming the worksheet with the cell. */
export function asImport<Result>(source: RuleSource, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof DrlError)) throw error;
    const sheet = typeof source === "string" || !error.cell ? "" : source.sheets[0]?.name;
    const message = sheet ? `Sheet "${sheet}", c${error.message.slice(1)}` : error.message;
    throw new ImportError(`drl_${error.code}`, message);
  }
}

/** Makes a rule set from a file, or throws an ImportError that names the line or cell. */
export function importRuleSet(source: RuleSource): ImportedRuleSet {
  return asImport(source, () => {
    const { drl, warnings } = ruleTextOf(source);
    const program = compileProgram(drl, {});
    if (program.errors[0]) throw program.errors[0];
    if (program.rules.length === 0) {
      throw new DrlError(
        "invalid",
        'The file holds no rule. One reads: rule "name" when … then … end.',
      );
    }
    const problems = [...warnings, ...program.warnings].map((each) => toProblem(each, "warning"));
    return { fields: { drl }, rules: program.rules.length, problems };
  });
}
