import type { Json, JsonObject } from "@engine/json";
import Decimal from "decimal.js";
import type { Action, Definition, Field } from "./definition";
import { cellOf, digitsOf, hasType } from "./field-types";
import { mergeValues, valueOf, type FieldValues } from "./field-values";
import { evaluate, factsOf, itemFacts, namesRead, type Clock } from "./formulas";

/** Empty while what it reads is, and when the result is not of the field's type. */
function computed(field: Field, facts: JsonObject, clock: Clock): Json {
  const { value = null } = evaluate(field.formula ?? "", facts, clock);
  const isMoney = field.type === "money" && typeof value === "number";
  const result = isMoney ? new Decimal(value).toDecimalPlaces(digitsOf(field)).toNumber() : value;
  return hasType(field, result) ? result : null;
}

export function formulasOf(field: Field): string[] {
  return [field, ...(field.columns ?? [])].flatMap(({ formula }) => formula ?? []);
}

/** The fields that have formulas, each after those that it reads; and those that read themselves. */
export function computingOrder(fields: Field[]): { order: Field[]; circular: Field[] } {
  const named = new Map(
    fields.filter((field) => formulasOf(field).length > 0).map((field) => [field.name, field]),
  );
  const [begun, order, circular] = [new Set<Field>(), new Set<Field>(), new Set<Field>()];
  function visit(field: Field | undefined): void {
    if (!field || order.has(field)) return;
    if (begun.has(field)) return void circular.add(field);
    begun.add(field);
    const own = field.columns?.map(({ name }) => name) ?? [];
    const read = formulasOf(field)
      .flatMap(namesRead)
      .filter((name) => !own.includes(name));
    for (const name of read) visit(named.get(name));
    order.add(field);
  }
  named.forEach(visit);
  return { order: [...order], circular: [...circular] };
}

/** A column's formula reads the item's other columns by their names, and then the fields. */
function computedItem({ columns = [] }: Field, item: Json, facts: JsonObject, clock: Clock): Json {
  const cells: JsonObject = Object.fromEntries(
    columns.map(({ name }) => [name, cellOf(item, name)]),
  );
  for (const column of computingOrder(columns).order)
    cells[column.name] = computed(column, itemFacts(facts, cells), clock);
  return cells;
}

export function withComputed(
  definition: Definition,
  given: FieldValues,
  clock: Clock,
): FieldValues {
  let fields = given;
  for (const field of computingOrder(definition.fields).order) {
    const facts = factsOf(definition, fields);
    const held = valueOf(fields, field.name);
    const items = Array.isArray(held)
      ? held.map((item) => computedItem(field, item, facts, clock))
      : null;
    const value = field.type === "list" ? items : computed(field, facts, clock);
    if (value !== null || held !== undefined)
      fields = mergeValues(fields, [{ name: field.name, value }]);
  }
  return fields;
}

/** An action's form as it stands with these values. */
export interface Form {
  /** What it shows, in the order in which the action names them. Computed fields are among them. */
  shown: Field[];
  required: Set<string>;
  /** All that the process would hold, with what is hidden emptied. */
  values: FieldValues;
}

/** The fields that an action asks for, the required ones first. */
export function fieldsOfAction(definition: Definition, action: Action): Field[] {
  const names = new Set([...action.required_fields, ...action.optional_fields]);
  return [...names].flatMap((name) => definition.fields.find((field) => field.name === name) ?? []);
}

export function formOf(
  definition: Definition,
  action: Action,
  entered: FieldValues,
  clock: Clock,
): Form {
  const holds = (formula: string, values: FieldValues): boolean =>
    evaluate(formula, factsOf(definition, values), clock).value === true;
  const asked = fieldsOfAction(definition, action);
  let shown = asked;
  let values = withComputed(definition, entered, clock);
  // Emptying a hidden field can hide another.
  for (let round = 0; round <= asked.length; round++) {
    const next = asked.filter(({ shown_if }) => !shown_if || holds(shown_if, values));
    if (next.length === shown.length && next.every((field) => shown.includes(field))) break;
    shown = next;
    const emptied = asked
      .filter((field) => !next.includes(field))
      .map(({ name }) => ({ name, value: null }));
    values = withComputed(definition, mergeValues(entered, emptied), clock);
  }
  const required = shown.filter(
    ({ name, required_if }) =>
      action.required_fields.includes(name) || (required_if && holds(required_if, values)),
  );
  return { shown, required: new Set(required.map(({ name }) => name)), values };
}
