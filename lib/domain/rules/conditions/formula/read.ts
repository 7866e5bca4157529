import { partsOf, type FormulaNode } from "@engine/formula/syntax/tree";
import { isCalendarDay } from "../../../typed/date";
import {
  isFactOperand,
  isGroup,
  NOW,
  type Condition,
  type Items,
  type Operand,
  type Subject,
  type Test,
  type TestGroup,
} from "../condition";
import { arityOf, OPERATOR_NAMES, OPERATORS, type Operator } from "../operators";
import { formOfPart, NAMED, PART_NAMES, PARTS, takesField, type Part } from "../parts";
import { isWrittenAs, match, numberOf, pathOf, tryFormula, type Slots } from "./match";
import { COUNT_ALL, OVERNIGHT, writeBareTest, writeSubject, writeTest } from "./write";

// Reading only guesses. A guess counts if writing it gives the same formula, so no meaning is lost.

const two = (number: number | undefined): string => String(number).padStart(2, "0");

function readDate(node: FormulaNode | undefined): string | undefined {
  return match("TODAY()", node) || match("NOW()", node) ? NOW : pathOf(node);
}

function readItems(part: Part, node: FormulaNode | undefined): Subject | undefined {
  const column = takesField(part)
    ? /^(.+)\.([^.]+)$/.exec(pathOf(match("IFERROR(C, 0)", node)?.C ?? node) ?? "")
    : null;
  if (column)
    return { fact: column[1] ?? "", part, over: { item: "item", fields: [`item.${column[2]}`] } };
  const { LIST, ITEM, BODY } = match("MAP(LIST, LAMBDA(ITEM, BODY))", node) ?? {};
  const [fact, item] = [pathOf(LIST), pathOf(ITEM)];
  if (fact === undefined || !item) return undefined;
  const { TEST, VALUE } = takesField(part)
    ? (match("IF(TEST, VALUE)", BODY) ?? { VALUE: BODY })
    : { TEST: BODY };
  const over: Items = { item };
  if (TEST) over.where = readRows(TEST);
  if (VALUE)
    over.fields = (match("A * B", VALUE) ? partsOf(VALUE) : [VALUE]).map((it) => pathOf(it) ?? "");
  return TEST && !over.where ? undefined : { fact, part, over };
}

function guessSubject(node: FormulaNode | undefined): Subject | undefined {
  const fact = readDate(match("DATEVALUE(F)", node)?.F ?? node);
  if (fact !== undefined) return { fact };
  const counted = pathOf(match(COUNT_ALL, node)?.F);
  if (counted !== undefined) return { fact: counted, part: "count", over: { item: "item" } };
  for (const part of PART_NAMES) {
    const inner = match(PARTS[part].formula, node)?.F;
    const date = PARTS[part].of === "date" ? readDate(inner) : undefined;
    if (date !== undefined) return { fact: date, part };
    const subject = inner && PARTS[part].of === "list" && readItems(part, inner);
    if (subject) return subject;
  }
  return undefined;
}

function guessOperand(node: FormulaNode, operator: Operator): Operand | undefined {
  if (node.type === "input") return null;
  if (node.type === "text") return node.value;
  const numbers = (pattern: string): (number | undefined)[] =>
    Object.values(match(pattern, node) ?? {}).map(numberOf);
  const [year, month, date] = numbers("DATE(Y, M, D)");
  const day = `${year}-${two(month)}-${two(date)}`;
  if (isCalendarDay(day)) return { day };
  const time = numbers("TIME(H, M, 0)").map(two).join(":");
  if (/^([01]\d|2[0-3]):[0-5]\d$/.test(time)) return { time };
  const [[later], [earlier]] = [numbers("TODAY() + N"), numbers("TODAY() - N")];
  if (later || earlier) return { daysFromToday: later ?? 0 - (earlier ?? 0) };
  const fact = guessSubject(node)?.fact;
  if (fact === NOW && OPERATORS[operator].takes === "date") return { daysFromToday: 0 };
  return numberOf(node) ?? (fact === undefined ? undefined : { fact });
}

function suits(value: Operand | undefined, at: number, test: Omit<Test, "values">): boolean {
  const { takes, withFacts = true } = OPERATORS[test.operator];
  if (value === undefined) return false;
  if (value === null) return true;
  if (takes === "list" || (takes === "days" && at === 1)) return isFactOperand(value);
  if (isFactOperand(value)) return withFacts;
  if (typeof value === "object") return takes === ("time" in value ? "time" : "date");
  const names = test.part && NAMED[PARTS[test.part].gives];
  if (names) return typeof value === "number" && value - 1 in names;
  if (takes === undefined || takes === "item") return true;
  return typeof value === "number" ? takes === "number" || takes === "days" : takes === "text";
}

function guessTest(operator: Operator, { X, A, B, ALL }: Slots): Test | undefined {
  const { types, takes } = OPERATORS[operator];
  const subject = guessSubject(X);
  // With a blank to look for, it is a list that waits for the value that it contains.
  if (!subject || (takes === "list" && subject.fact === "")) return undefined;
  const kind = formOfPart(subject.part)?.gives ?? (subject.fact === NOW ? "date" : undefined);
  if (kind ? !types.includes(kind) : /^(weekday|month|time|items)$/.test(types.join()))
    return undefined;
  const nodes = ALL ? partsOf(ALL) : [A, B].filter((node) => node !== undefined);
  const values = nodes.map((node) => guessOperand(node, operator));
  const test = { ...subject, operator };
  if (!values.every((value, at) => suits(value, at, test))) return undefined;
  if (arityOf(operator) === "many" && values.length === 0) return undefined;
  const needsFact = (at: number): boolean => takes === "list" || (takes === "days" && at === 1);
  return {
    ...test,
    values: values.map((value, at) => value ?? (needsFact(at) ? { fact: "" } : null)),
  };
}

/** Those that say the most come first: `X = ""` is "is empty" before it is "is". */
const SHAPES = [
  ...OPERATOR_NAMES.map((name) => [name, OPERATORS[name].formula] as const),
  ["hours", OVERNIGHT] as const,
].sort(([a], [b]) => rankOf(a) - rankOf(b));

function rankOf(operator: Operator): number {
  if (arityOf(operator) === 0) return 0;
  return /^(countAt|someItems|within)/.test(operator) ? 1 : 2;
}

function readTest(node: FormulaNode): Test | undefined {
  const flag = pathOf(node);
  if (flag) return { fact: flag, operator: "yes", values: [] };
  const bare = match("IF(MISSING, ANSWER, TEST)", node)?.TEST ?? node;
  for (const [operator, pattern] of SHAPES) {
    const slots = match(pattern, bare);
    const test = slots && guessTest(operator, slots);
    if (test && isWrittenAs(node, bare === node ? writeBareTest(test) : writeTest(test)))
      return test;
  }
  return undefined;
}

function readAny(node: FormulaNode): Condition | undefined {
  const test = readTest(node);
  if (test || node.type !== "call" || !/^(AND|OR)$/.test(node.name)) return test;
  const items = node.args.map(readAny);
  const isWhole = items.length > 1 && items.every((item) => item !== undefined);
  return isWhole ? { match: node.name === "AND" ? "all" : "any", items } : undefined;
}

function readRows(node: FormulaNode | undefined): TestGroup | undefined {
  const condition = node && readAny(node);
  return !condition || isGroup(condition) ? condition : { match: "all", items: [condition] };
}

/** A formula as the builder's rows, or undefined when it goes beyond them. */
export function readFormula(source: string): TestGroup | undefined {
  return source.trim() === "" ? { match: "all", items: [] } : readRows(tryFormula(source));
}

/** A formula that counts or adds up the items of a list, as the builder says it. */
export function readFigure(source: string): Subject | undefined {
  const node = tryFormula(source);
  const subject = guessSubject(node);
  const isFigure = node && subject?.over && subject.part !== "items";
  return isFigure && isWrittenAs(node, writeSubject(subject)) ? subject : undefined;
}
