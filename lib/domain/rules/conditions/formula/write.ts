import { factText, quotedText } from "@engine/formula/syntax/print";
import {
  BLANK,
  factsOfTest,
  isGroup,
  NOW,
  type Condition,
  type Items,
  type Operand,
  type Subject,
  type Test,
} from "../condition";
import { OPERATORS } from "../operators";
import { formOfPart, type Part } from "../parts";

export const COUNT_ALL = "IFERROR(ROWS(F), 0)";

/** Only the pattern is searched for slots, so a value that looks like one stays a value. */
function filled(pattern: string, slots: Record<string, string | undefined>): string {
  return pattern.replace(/\b(X|A|B|F|ALL)\b/g, (slot) => slots[slot] || BLANK);
}

function writeFact(path: string, part?: Part): string {
  if (path === NOW) return part === "time" ? "NOW()" : "TODAY()";
  return path === "" ? BLANK : factText(path);
}

function eachItem(list: string, { item }: Items, body: string): string {
  return `MAP(${writeFact(list)}, LAMBDA(${factText(item)}, ${body}))`;
}

function isColumn({ item, fields = [], where }: Items): boolean {
  return !where && fields.length === 1 && fields.every((field) => field.startsWith(`${item}.`));
}

/** One value for each item that counts. */
function writeItems(list: string, over: Items): string {
  const { item, fields, where } = over;
  const test = where && (writeFormula(where) || BLANK);
  if (!fields) return eachItem(list, over, test ?? BLANK);
  if (isColumn(over)) return writeFact(list + fields.join().slice(item.length));
  const value = fields.map((each) => writeFact(each)).join(" * ");
  return eachItem(list, over, test ? `IF(${test}, ${value})` : value);
}

/** A formula for a fact, or for a part of it. */
export function writeSubject({ fact, part, over }: Subject): string {
  if (part === "count" && !over?.where) return filled(COUNT_ALL, { F: writeFact(fact) });
  const values = over ? writeItems(fact, over) : writeFact(fact, part);
  // A field that a rule sets on some items only may be on none, and then adds up to 0.
  const source = part === "sum" && over && isColumn(over) ? `IFERROR(${values}, 0)` : values;
  return filled(formOfPart(part)?.formula ?? "F", { F: source });
}

function writeDay(fact: string): string {
  return fact === NOW ? writeFact(fact) : `DATEVALUE(${writeFact(fact)})`;
}

function writeOperand(operand: Operand, { operator, part }: Test): string {
  if (operand === null) return BLANK;
  if (typeof operand === "number") return String(operand);
  if (typeof operand === "string") return quotedText(operand);
  if ("day" in operand) return `DATE(${operand.day.split("-").map(Number).join(", ")})`;
  if ("time" in operand) return `TIME(${operand.time.split(":").map(Number).join(", ")}, 0)`;
  if ("fact" in operand) {
    if (OPERATORS[operator].takes === "date") return writeDay(operand.fact);
    return writeSubject({ fact: operand.fact, part: formOfPart(part)?.isShared && part });
  }
  const days = operand.daysFromToday;
  return days === 0 ? "TODAY()" : `TODAY() ${days < 0 ? "-" : "+"} ${Math.abs(days)}`;
}

/** From 22:00 until 06:00 goes through midnight. */
export const OVERNIGHT = "OR(X >= A, X < B)";

function patternOf({ operator, values }: Test): string {
  const [from, until] = values.map((it) =>
    it && typeof it === "object" && "time" in it ? it.time : "",
  );
  return from && until && from > until ? OVERNIGHT : OPERATORS[operator].formula;
}

/** The test as someone would type it, with no thought for missing facts. */
export function writeBareTest(test: Test): string {
  const values = test.values.map((value) => writeOperand(value, test));
  const subject =
    OPERATORS[test.operator].takes === "date" ? writeDay(test.fact) : writeSubject(test);
  const slots = { X: subject, A: values[0], B: values[1], ALL: `{${values.join(", ")}}` };
  return filled(patternOf(test), slots);
}

/** Tests that are true when the list gives nothing to compare. No items have no lowest price. */
function listGaps({ fact, part }: Subject, over: Items): string[] {
  const isMissing = `ISERROR(ROWS(${writeFact(fact)}))`;
  if (part === "count") return over.where ? [isMissing] : [];
  if (part === "items" || part === "sum") return [isMissing];
  if (!over.where) return [`${filled(COUNT_ALL, { F: writeFact(fact) })} = 0`];
  return [isMissing, `NOT(OR(${writeItems(fact, { item: over.item, where: over.where })}))`];
}

export function writeTest(test: Test): string {
  const { ifMissing = false } = OPERATORS[test.operator];
  const bare = writeBareTest(test);
  if (typeof ifMissing === "string") return bare;
  const plain = factsOfTest(test)
    .slice(test.over ? 1 : 0)
    .filter((path) => path !== NOW);
  const gaps = [
    ...(test.over ? listGaps(test, test.over) : []),
    ...Array.from(new Set(plain), (path) => `ISBLANK(${writeFact(path)})`),
  ];
  if (gaps.length === 0) return bare;
  const isMissing = gaps.length === 1 ? gaps[0] : `OR(${gaps.join(", ")})`;
  return `IF(${isMissing}, ${ifMissing ? "TRUE" : "FALSE"}, ${bare})`;
}

/** The builder's rows as a formula, in which no missing fact is an error. */
export function writeFormula(condition: Condition): string {
  if (!isGroup(condition)) return writeTest(condition);
  const items = condition.items.map(writeFormula);
  if (items.length <= 1) return items[0] ?? "";
  return `${condition.match === "all" ? "AND" : "OR"}(${items.join(", ")})`;
}
