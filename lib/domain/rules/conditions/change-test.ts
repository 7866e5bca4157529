import type { Fact } from "../facts/fact";
import { fieldsOf, itemFacts } from "../facts/item-fields";
import { itemNameFor } from "../facts/item-name";
import { findFact } from "../facts/labels";
import {
  blankTest,
  isFactOperand,
  NOW,
  type Items,
  type Language,
  type Operand,
  type Subject,
  type Test,
  type TestGroup,
} from "./condition";
import { arityOf, OPERATORS, operatorsFor, type Operator } from "./operators";
import { formOfPart, takesField, type Kind, type Part } from "./parts";

const USUAL_OPERATOR: Record<Kind, Operator> = {
  number: "atLeast",
  text: "is",
  boolean: "yes",
  date: "onOrAfter",
  list: "includes",
  object: "present",
  weekday: "oneOf",
  month: "is",
  time: "hours",
  items: "anyItem",
};

export function kindOf({ fact, part }: Subject, facts: readonly Fact[]): Kind | undefined {
  return formOfPart(part)?.gives ?? (fact === NOW ? "date" : findFact(fact, facts)?.type);
}

/** The facts that the rows about one item may use: its fields first. */
export function factsWithin({ fact, over }: Subject, facts: readonly Fact[] = []): readonly Fact[] {
  return over ? [...itemFacts({ list: fact, item: over.item }, facts), ...facts] : facts;
}

function suits(value: Operand, operator: Operator): boolean {
  const { takes, withFacts = true } = OPERATORS[operator];
  if (value === null) return true;
  if (isFactOperand(value)) return withFacts;
  if (typeof value === "object") return takes === ("time" in value ? "time" : "date");
  if (takes === "date" || takes === "time") return false;
  return takes !== (typeof value === "number" ? "text" : "number");
}

/** Keeps the values that still make sense. */
export function withOperator(test: Test, operator: Operator): Test {
  const [was, { takes }] = [OPERATORS[test.operator].takes, OPERATORS[operator]];
  const isOwnShape = (it: typeof takes): boolean => it === "days" || it === "list";
  if (isOwnShape(takes)) {
    const fresh = takes === "days" ? [null, { fact: "" }] : [{ fact: "" }];
    return { ...test, operator, values: was === takes && test.values.length ? test.values : fresh };
  }
  const kept = test.values.filter(
    (value) => value !== null && !isOwnShape(was) && suits(value, operator),
  );
  const arity = arityOf(operator);
  const length = arity === "many" ? Math.max(kept.length, 1) : arity;
  return { ...test, operator, values: Array.from({ length }, (_, at) => kept[at] ?? null) };
}

export function blankRows(): TestGroup {
  return { match: "all", items: [blankTest()] };
}

/** The subject with another part. The items that counted still do. */
export function subjectWith(
  { fact, over }: Subject,
  part: Part | undefined,
  facts: readonly Fact[],
): Subject {
  if (formOfPart(part)?.of !== "list") return part ? { fact, part } : { fact };
  const item =
    over?.item ??
    itemNameFor(
      fact,
      "item",
      facts.map(({ path }) => path),
    );
  const next: Items = { item };
  const where = over?.where ?? (part === "items" ? blankRows() : undefined);
  const isUntouched = JSON.stringify(where) === JSON.stringify(blankRows());
  if (where && (part === "items" || !isUntouched)) next.where = where;
  if (takesField(part)) next.fields = over?.fields ?? [""];
  return { fact, part, over: next };
}

/** Read from a plain column, the item may be named like that of a loop, which rows must not hide. */
export function withOwnItem(list: string, over: Items, facts: readonly Fact[]): Items {
  const item = over.where
    ? over.item
    : itemNameFor(
        list,
        over.item,
        facts.map(({ path }) => path),
      );
  if (item === over.item) return over;
  const fields = over.fields?.map((path) => path.replace(`${over.item}.`, `${item}.`));
  return { item, ...(fields && { fields }) };
}

function afresh(subject: Subject, kind: Kind): Test {
  return withOperator({ ...subject, operator: "is", values: [] }, USUAL_OPERATOR[kind]);
}

export function withPart(test: Test, part: Part | undefined, facts: readonly Fact[]): Test {
  const subject = subjectWith(test, part, facts);
  const kind = kindOf(subject, facts) ?? "text";
  const { operator, values } = test;
  return kind === kindOf(test, facts) ? { ...subject, operator, values } : afresh(subject, kind);
}

/** The test stays as it is if it suits the new fact's type, and starts afresh if not. */
export function withFact(
  test: Test,
  fact: string,
  facts: readonly Fact[],
  language: Language,
): Test {
  const type = kindOf({ fact }, facts);
  const ofPart = formOfPart(test.part)?.of;
  if (fact === test.fact || (ofPart === "date" && type === "date")) return { ...test, fact };
  if (!type) return ofPart ? { ...blankTest(), fact } : { ...test, fact };
  if (language === "formula" && fieldsOf(fact, facts).length > 0) {
    return afresh(subjectWith({ fact }, "items", facts), "items");
  }
  const other = type === "number" ? "string" : "number";
  const valuesSuit =
    OPERATORS[test.operator].takes !== undefined ||
    !test.values.some((value) => typeof value === other);
  const stays = test.fact !== "" && !ofPart && operatorsFor(type, language).includes(test.operator);
  return stays && valuesSuit ? { ...test, fact } : afresh({ fact }, type);
}
