import { isOpen, withAnswer, type Doubt } from "@/lib/domain/typed/doubt";
import { ImportError } from "@/lib/rules/imports/sheets/import-error";
import type { Workbook } from "@/lib/rules/imports/sheets/sheet";
import { importSheet, type SheetImport } from "@/lib/rules/imports/tables/import-sheet";
import { oneLeafTree } from "@/lib/rules/imports/tables/preview";
import type { SheetOptions } from "@/lib/rules/imports/tables/sheet-options";
import { sameJson } from "@engine/json";
import { LEAF } from "@engine/leaves/names";
import type { RuleRun } from "@engine/tree/request";
import { flagOf, shellWord } from "./run-options";
import { PROBLEMS_SHOWN, refuse, runTree, type Facts, type Tell } from "./run-tree";

const MOST_CHOICES_TRIED = 8;

/** Answers that take the sheet at its word, and are worth a mention only when no row matches. */
const LITERAL = ["steps exact", "layout list", "extras conditions"];

/** Runs a sheet. An open doubt stops it, unless every answer gives the same for these facts. */
export async function runSheet(
  workbook: Workbook,
  options: SheetOptions,
  facts: Facts,
  tell: Tell,
): Promise<Facts> {
  const runOf = ({ table }: SheetImport): Promise<RuleRun> =>
    runTree(oneLeafTree(LEAF.table, table), structuredClone(facts));
  const read = importSheet(workbook, options);
  read.notices.forEach((notice) => tell(notice));

  async function resultBy(doubt: Doubt, value: string): Promise<Facts | undefined> {
    try {
      const other =
        value === doubt.suggested
          ? read
          : importSheet(workbook, withAnswer(options, doubt.option, value));
      return other.problems.length === 0 ? (await runOf(other)).facts : undefined;
    } catch {
      // A reading that fails agrees with no other, so its doubt is put to the person.
      return undefined;
    }
  }
  for (const doubt of read.doubts.filter(isOpen)) {
    const { message, option, choices } = doubt;
    const canTry = choices.length > 1 && choices.length <= MOST_CHOICES_TRIED;
    const [first, ...others] = await Promise.all(
      (canTry ? choices : []).map(({ value }) => resultBy(doubt, value)),
    );
    if (first && others.every((other) => sameJson(other, first))) continue;
    tellFailures(read, tell);
    throw new ImportError("ambiguous", message, { option, choices });
  }

  const unanswered = read.doubts.filter(({ answer }) => answer === undefined);
  const isLiteral = ({ option, suggested }: Doubt): boolean =>
    LITERAL.includes(`${option} ${suggested}`);
  unanswered.filter((doubt) => !isLiteral(doubt)).forEach((doubt) => tell(inWords(doubt)));
  tellFailures(read, tell);
  refuse(read.problems);
  const run = await runOf(read);
  for (const { path, missing } of run.steps?.flatMap((step) => step.reads ?? []) ?? []) {
    if (missing) tell(`The table reads "${path}", which is missing from the facts.`);
  }
  if (run.state === "FALSE") {
    tell("No row matches these facts.");
    unanswered.filter(isLiteral).forEach((doubt) => tell(inWords(doubt)));
  }
  return run.facts;
}

function inWords({ message, option, choices, suggested }: Doubt): string {
  const taken = choices.find(({ value }) => value === suggested)?.label;
  const others = choices
    .filter(({ value }) => value !== suggested)
    .map(({ value }) => shellWord(value));
  const remedy =
    others.length > 0 ? others.join(" or ") : shellWord(suggested.replace(/=[^=]*$/, "=FACT"));
  return `${message} Assumed: ${taken}. To change that: ${flagOf(option)} ${remedy}`;
}

function tellFailures({ check }: SheetImport, tell: Tell): void {
  const failures = check?.failures ?? [];
  failures.slice(0, PROBLEMS_SHOWN).forEach(({ message }) => tell(message));
  const rest = [...new Set(failures.slice(PROBLEMS_SHOWN).map(({ row }) => row + 1))];
  if (rest.length > 0)
    tell(`Nor do rules in these rows give their own result: ${rest.join(", ")}.`);
}
