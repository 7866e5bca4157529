import { compileForLeaf } from "@engine/expression/leaf";
import { compileFormula } from "@engine/formula/formula";
import type { LeafNode } from "@engine/tree/model";
import type { TraceStep } from "@engine/tree/trace";
import { isolated, listed } from "@engine/words";
import {
  factsOfTest,
  isGroup,
  NOW,
  type Condition,
  type Subject,
  type Test,
} from "../../conditions/condition";
import { writeSubject } from "../../conditions/formula/write";
import { LANGUAGES, writtenIn } from "../../conditions/languages";
import { itemHint } from "../../describe/changes";
import {
  describeCondition,
  describePartValue,
  describeSubject,
} from "../../describe/describe-condition";
import type { Finding, RunWording } from "../../describe/findings";
import { describeDay, describeReads } from "../../describe/values";
import { sharedAmong } from "../../lookups/shared-among";
import { textIn } from "../stored-fields";

type Evaluate = (formula: string) => unknown;

/** "1 of 3 items matches: item 2 (wine)". */
function matchingItems(row: Subject, evaluate: Evaluate): string {
  const [items, answers] = [{ fact: row.fact }, row].map((it) =>
    [evaluate(writeSubject(it))].flat(),
  );
  const names = (items ?? []).flatMap((item, at) => {
    const hint = itemHint(item);
    return answers?.[at] ? `item ${at + 1}${hint && ` (${isolated(hint)})`}` : [];
  });
  const tally = `${names.length} of ${items?.length} items ${names.length === 1 ? "matches" : "match"}`;
  return names.length > 0 ? `${tally}: ${listed(names)}` : tally;
}

/** What the row worked out from its fact, such as a weekday. Nothing if it could not. */
function workedOut(row: Test, evaluate: Evaluate, { facts }: RunWording): string[] {
  try {
    if (row.part === "items") return [matchingItems(row, evaluate)];
    if (!row.part) {
      const usesClock = factsOfTest(row).includes(NOW);
      return usesClock ? [`today is ${describeDay({ day: String(evaluate("TODAY()")) })}`] : [];
    }
    const value = describePartValue(row, evaluate(writeSubject(row)), facts);
    return [`${row.over ? "it" : describeSubject(row, facts)} is ${value}`];
  } catch {
    return [];
  }
}

/** A trace has no entry for a builder's row as such, so each is tested again on what was read. */
export function rowFindings(
  node: LeafNode,
  step: TraceStep,
  wording: RunWording,
): Finding[] | undefined {
  const { language, source } = writtenIn(node.fields);
  const { read, write } = LANGUAGES[language];
  const rows = read(source);
  const { reads = [] } = step;
  const facts = Object.fromEntries(reads.map(({ path, value }) => [path, value]));
  const numbers = node.fields.numbers === "decimal" ? "decimal" : "aviator";
  const now = (): number => wording.ts ?? Date.now();
  const timeZone = textIn(node.fields.timeZone) || undefined;
  const evaluate: Evaluate = (formula) =>
    compileFormula(formula, { now, timeZone, shared: sharedAmong(reads) }).evaluate(facts);
  const findings: Finding[] = [];

  function testRow(row: Test): boolean {
    const passed =
      language === "formula"
        ? evaluate(write(row)) === true
        : compileForLeaf(write(row), { numbers, now }).test(facts);
    const worked = workedOut(row, evaluate, wording);
    const paths = factsOfTest(row).slice(row.over && worked.length > 0 ? 1 : 0);
    const own = paths.flatMap((path) => reads.filter((each) => each.path === path));
    const values = [describeReads(own, wording), ...worked].filter(Boolean).join(", and ");
    findings.push({ test: describeCondition(row, wording.facts), values, passed });
    return passed;
  }
  const holds = (item: Condition): boolean =>
    isGroup(item) ? item.items[item.match === "all" ? "every" : "some"](holds) : testRow(item);

  try {
    // The builder guards against missing facts where typed code may not, so the two can differ.
    const answer = (step.state === "TRUE") !== Boolean(node.inverse);
    return rows && holds(rows) === answer ? findings : undefined;
  } catch {
    return undefined;
  }
}
