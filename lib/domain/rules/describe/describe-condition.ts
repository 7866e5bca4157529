import { walk } from "@engine/expression/syntax/walk";
import { DAY } from "@engine/expression/time/zone";
import { capitalised, clipped, listed } from "@engine/words";
import { formulaInWords } from "../../formulas/words";
import { factsWithin } from "../conditions/change-test";
import {
  isFactOperand,
  isGroup,
  NOW,
  type Condition,
  type Subject,
  type Test,
} from "../conditions/condition";
import { arityOf, OPERATORS } from "../conditions/operators";
import { formOfPart, NAMED, PARTS } from "../conditions/parts";
import { parseWithBlanks, readFact } from "../conditions/read-operand";
import type { Fact } from "../facts/fact";
import { factToShow } from "../facts/item-fields";
import { findFact } from "../facts/labels";
import { describeOperand, describeValue, factInWords, formatNumber } from "./values";

/** A value of the subject: a weekday by its name, a sum of prices as money. */
export function describePartValue(
  subject: Subject,
  value: unknown,
  facts?: readonly Fact[],
): string {
  if (typeof value !== "number") return describeValue(value);
  const name = subject.part && NAMED[PARTS[subject.part].gives]?.[value - 1];
  if (subject.part === "time") return new Date(Math.round(value * DAY)).toISOString().slice(11, 16);
  return (
    name ??
    (subject.part === "year" ? String(value) : formatNumber(value, measureOf(subject, facts)))
  );
}

/** The fact whose format the subject's numbers have. */
export function measureOf(subject: Subject, facts?: readonly Fact[]): Fact | undefined {
  if (!subject.part) return factToShow(subject.fact, facts);
  const fields = subject.over?.fields?.map((path) => findFact(path, factsWithin(subject, facts)));
  return (
    fields?.find((field) => field?.format === "money") ??
    (fields?.length === 1 ? fields[0] : undefined)
  );
}

function describeWhere(subject: Subject, facts?: readonly Fact[]): string {
  const where = subject.over?.where;
  if (!where) return "";
  const words = describeCondition(where, factsWithin(subject, facts));
  return where.items.length > 1 ? ` where (${words})` : ` where ${words}`;
}

/** "weekday of Order date", or "sum of Item price in Order items where …". */
export function describeSubject(subject: Subject, facts?: readonly Fact[]): string {
  const { fact, part, over } = subject;
  const name = factInWords(fact, facts);
  if (!part || part === "items") return name;
  if (fact === NOW && PARTS[part].of === "date")
    return PARTS[part].label.replace(/^its /, "the current ");
  const fields = over?.fields?.map((path) => factInWords(path, factsWithin(subject, facts)));
  const of = fields ? `${/sum|average/.test(part) ? "of " : ""}${fields.join(" × ")} in ` : "";
  return `${PARTS[part].words} ${of}${name}${describeWhere(subject, facts)}`;
}

function describeValues(test: Test, facts?: readonly Fact[]): string[] {
  const isCount = OPERATORS[test.operator].words.includes("…");
  return test.values.map((value) => {
    if (typeof value === "number" && !isCount) return describePartValue(test, value, facts);
    const isShared = isFactOperand(value) && formOfPart(test.part)?.isShared;
    return isShared
      ? describeSubject({ ...value, part: test.part }, facts)
      : describeOperand(value, facts);
  });
}

function describeTest(test: Test, facts?: readonly Fact[]): string {
  const { operator, part, fact, over } = test;
  const values = describeValues(test, facts);
  const words = OPERATORS[operator].words.replace(/…( (?:item|day))?s?/, (rest, unit?: string) => {
    const first = values.shift();
    return first === "1" && unit ? `1${unit}` : `${first}${rest.slice(1)}`;
  });
  const object = listed(values, arityOf(operator) === "many" ? "or" : "and");
  const subject = describeSubject(test, facts);
  const isWorded = fact === NOW || (part && part !== "items");
  const lead = (isWorded ? capitalised(subject) : subject) + (over?.where && isWorded ? "," : "");
  const sentence = [lead, words, object].filter(Boolean).join(" ");
  return part === "items" ? sentence + describeWhere(test, facts) : sentence;
}

/** "Order total is at least 100 and (Country is “DE” or Member is yes)". */
export function describeCondition(condition: Condition, facts?: readonly Fact[]): string {
  if (!isGroup(condition)) return describeTest(condition, facts);
  return condition.items
    .map((item, at, all) => {
      const words = describeCondition(item, facts);
      const isOpenEnded = isGroup(item)
        ? item.items.length > 1
        : item.part === "items" && at < all.length - 1;
      return isOpenEnded ? `(${words})` : words;
    })
    .join(condition.match === "all" ? " and " : " or ");
}

/** An expression with labels in the place of its facts: "Order total * Rate / 100". */
export function describeFormula(source: string, facts?: readonly Fact[]): string {
  const expression = source.includes("?") ? undefined : parseWithBlanks(source);
  if (!expression) return clipped(formulaInWords(source, facts));
  const callees = new Set<unknown>();
  let [words, done] = ["", 0];
  walk(expression, (node) => {
    if (node.type === "call") callees.add(node.callee);
    const path = callees.has(node) ? undefined : readFact(node);
    if (path) {
      words += source.slice(done, node.start) + factInWords(path, facts);
      done = node.end;
    }
    return node.type !== "lambda" && node.type !== "template";
  });
  return clipped(words + source.slice(done));
}
