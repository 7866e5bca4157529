import { quotePath, quoteText } from "@engine/expression/syntax/quote";
import {
  BLANK,
  isFactOperand,
  isGroup,
  type Condition,
  type Operand,
  type Test,
} from "./condition";
import { OPERATORS } from "./operators";

function writeFact(path: string): string {
  return path === "" ? BLANK : quotePath(path);
}

function writeOperand(operand: Operand | undefined, asDay: boolean): string {
  if (operand == null) return BLANK;
  if (typeof operand === "number") return String(operand);
  if (typeof operand === "string") return quoteText(operand);
  if ("day" in operand) return `date(${quoteText(operand.day)})`;
  if ("time" in operand) return BLANK;
  if ("fact" in operand) {
    return asDay ? `date.day(${writeFact(operand.fact)})` : writeFact(operand.fact);
  }
  const days = operand.daysFromToday;
  return days === 0 ? "date.today()" : `date.add(date.today(), ${days}, 'days')`;
}

/** The fact that has to be there before the test may be made, if any. */
export function guardOf({ fact, operator, values: [first] }: Test): string | undefined {
  const { guard } = OPERATORS[operator];
  const path = guard === "X" ? fact : guard === "A" && isFactOperand(first) ? first.fact : "";
  return path || undefined;
}

function writeTest(test: Test): string {
  const { pattern = BLANK, takes } = OPERATORS[test.operator];
  const values = test.values.map((value) => writeOperand(value, takes === "date"));
  const slots = { X: writeFact(test.fact), A: values[0], B: values[1], ALL: values.join(", ") };
  const source = pattern.replace(
    /\b(X|A|B|ALL)\b/g,
    (slot) => slots[slot as keyof typeof slots] || BLANK,
  );
  const guard = guardOf(test);
  return guard ? `${quotePath(guard)} != nil && ${source}` : source;
}

function needsBrackets(item: Condition, within: "all" | "any"): boolean {
  if (isGroup(item)) return true;
  const { pattern = BLANK } = OPERATORS[item.operator];
  return within === "any" && (guardOf(item) !== undefined || /\bB\b/.test(pattern));
}

/** The builder's rows as AviatorScript. No ordering test in it passes on a missing fact. */
export function writeCondition(condition: Condition): string {
  if (!isGroup(condition)) return writeTest(condition);
  const { match, items } = condition;
  return items
    .map((item) => {
      const source = writeCondition(item);
      return items.length > 1 && needsBrackets(item, match) ? `(${source})` : source;
    })
    .join(match === "all" ? " && " : " || ");
}
