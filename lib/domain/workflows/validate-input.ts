import { isObject, type Json, type JsonObject } from "@engine/json";
import type { Action, Definition, Field, Validation } from "./definition";
import { faultOfItems, faultOfType } from "./field-types";
import { isBlank, mergeValues, valueOf, type FieldValues } from "./field-values";
import { kindText, sizeText } from "./file-words";
import { fieldsOfAction, formOf } from "./form";
import { evaluate, factsOf, itemFacts } from "./formulas";
import { parseReplyText } from "./messages";
import { compilePattern } from "./pattern";
import { memberAt, type World } from "./world";

/** What someone sends with an action. */
export interface ActionInput {
  message?: string;
  fields: FieldValues;
}

export interface InputFault {
  code: "message_required" | "required" | "wrong_type" | "invalid";
  /** Absent for the message. */
  field?: string;
  /** A sentence to show beside the field. */
  message: string;
  /** The sentence is the definition's or a hook's own. */
  authored?: boolean;
}

/** What a value is checked against: the other fields as they would be, and the people. */
export interface Setting {
  facts: JsonObject;
  world: World;
}

/** What the process takes of it. Null empties a field that has a value, and so does hiding it. */
export function acceptedValues(
  definition: Definition,
  action: Action,
  given: FieldValues,
  held: FieldValues,
  world: World,
): FieldValues {
  const { shown } = formOf(definition, action, mergeValues(held, given), world);
  const asked = fieldsOfAction(definition, action).filter(({ formula }) => !formula);
  const hidden = asked
    .filter((field) => !shown.includes(field))
    .map(({ name }) => ({ name, value: null }));
  const sent = given.filter(({ name }) => asked.some((field) => field.name === name));
  return mergeValues(sent, hidden).filter(
    ({ name, value }) => value !== null || valueOf(held, name) != null,
  );
}

/** Every fault, in WES's order: the message, absent fields, types, then validations. */
export function validateInput(
  definition: Definition,
  action: Action,
  input: ActionInput,
  world: World,
  held: FieldValues = [],
): InputFault[] {
  const faults: InputFault[] = [];
  if (action.message_required && !input.message?.trim())
    faults.push({ code: "message_required", message: "Write a message." });
  const { shown, required, values } = formOf(
    definition,
    action,
    mergeValues(held, input.fields),
    world,
  );
  const setting = { facts: factsOf(definition, values), world };
  for (const field of shown) {
    const { name, formula } = field;
    const sent = formula ? (valueOf(values, name) ?? undefined) : valueOf(input.fields, name);
    // A value that stays as it was must still agree with those that change.
    const stays = sent === undefined && !action.required_fields.includes(name);
    const value = stays ? (valueOf(values, name) ?? undefined) : sent;
    if (isBlank(value) && !required.has(name) && (value == null || !faultOfType(field, value)))
      continue;
    const checked = stays
      ? { ...field, validation: field.validation.filter(({ type }) => type === "formula") }
      : field;
    const fault =
      stays && value !== undefined
        ? faultOfChecks(checked, value, setting)
        : faultOfValue(field, value, setting);
    if (fault) faults.push({ ...fault, field: name });
  }
  const order = ["message_required", "required", "wrong_type", "invalid"];
  return faults.sort((a, b) => order.indexOf(a.code) - order.indexOf(b.code));
}

const ABSENT: Partial<Record<Field["type"], string>> = {
  file: "Choose a file.",
  files: "Choose at least one file.",
  list: "Add at least one line.",
};

/** Checks all but `api` validations, which need the server. */
export function faultOfValue(
  field: Field,
  value: Json | undefined,
  setting: Setting,
): InputFault | undefined {
  const misfit = faultOfType(field, value ?? null);
  if (misfit) return { code: "wrong_type", message: misfit };
  if (value === undefined || isBlank(value)) {
    const usual = field.formula
      ? "This cannot be worked out from what is filled in."
      : "Fill this in.";
    return { code: "required", message: ABSENT[field.type] ?? usual };
  }
  if (field.type === "person" && !memberAt(setting.world.people, value))
    return { code: "invalid", message: "Nobody in the organisation has this address." };
  const inItem = faultOfItems(field, valueOfItems(field, value, setting), (column, cell, item) => {
    const isEmpty = cell === null || (typeof cell === "string" && cell.trim() === "");
    if (isEmpty && column.optional) return undefined;
    const facts = itemFacts(setting.facts, item);
    return faultOfValue(column, isEmpty ? undefined : cell, { ...setting, facts })?.message;
  });
  return inItem ? { code: "invalid", message: inItem } : faultOfChecks(field, value, setting);
}

/** A list's items with their computed columns, as the facts have them. */
function valueOfItems({ type, name }: Field, value: Json, { facts }: Setting): Json {
  return type === "list" ? (facts[name] ?? value) : null;
}

function faultOfChecks(field: Field, value: Json, setting: Setting): InputFault | undefined {
  const parts = field.type === "files" && Array.isArray(value) ? value : [value];
  for (const validation of field.validation) {
    const message = parts.map((part) => complaint(validation, part, setting)).find(Boolean);
    if (message)
      return {
        code: "invalid",
        message: validation.error ?? message,
        authored: validation.error !== undefined,
      };
  }
  return undefined;
}

/** Forms send every value as text. */
export function valueFromText({ type }: Field, text: string): Json {
  if (type !== "string" && text.trim() === "") return null;
  if (type === "list" || type === "files") return parseReplyText(text);
  if (
    (type === "number" || type === "money") &&
    /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i.test(text)
  )
    return Number(text);
  if (type === "boolean" && /^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return text;
}

const EMAIL = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;

function complaint(
  validation: Validation,
  value: Json,
  { facts, world }: Setting,
): string | undefined {
  const text = typeof value === "object" ? JSON.stringify(value) : String(value);
  const amount = typeof value === "object" || text.trim() === "" ? NaN : Number(value);
  const file = isObject(value) ? value : {};
  const unless = (passes: boolean, message: string): string | undefined =>
    passes ? undefined : message;
  switch (validation.type) {
    case "email":
      return unless(
        text.length <= 254 && EMAIL.test(text),
        "Enter an address such as name@example.com.",
      );
    case "min":
      return unless(amount >= validation.value, `Enter at least ${validation.value}.`);
    case "max":
      return unless(amount <= validation.value, `Enter at most ${validation.value}.`);
    case "min_length":
      return unless(
        [...text].length >= validation.value,
        `Use at least ${validation.value} characters.`,
      );
    case "max_length":
      return unless(
        [...text].length <= validation.value,
        `Use at most ${validation.value} characters.`,
      );
    case "accept_pattern":
      return unless(
        compilePattern(validation.regex_value)(text),
        "This is not in the expected form.",
      );
    case "reject_pattern":
      return unless(
        !compilePattern(validation.regex_value)(text),
        "This holds something that is not allowed.",
      );
    case "file_size":
      return unless(
        typeof file.size === "number" && file.size <= validation.value,
        `Choose a file of at most ${sizeText(validation.value)}.`,
      );
    case "file_type":
      return unless(
        validation.value.some((type) => isOfType(file, type)),
        `Choose a file of one of these types: ${validation.value.map(kindText).join(", ")}.`,
      );
    case "formula": {
      const { value: holds, error, readsEmpty } = evaluate(validation.value, facts, world);
      return unless(
        holds === true || readsEmpty === true,
        error ?? "This does not agree with the rest.",
      );
    }
    case "api":
      return undefined;
  }
}

/** A type is a media type, a family such as `image/*`, or an extension. */
function isOfType({ mimeType, filename }: Record<string, unknown>, type: string): boolean {
  if (typeof mimeType !== "string" || typeof filename !== "string") return false;
  const usual = (text: string): string =>
    text
      .trim()
      .toLowerCase()
      .replace(/\bjpg$/, "jpeg");
  const [wanted, actual] = [usual(type), usual(mimeType.split(";")[0] ?? "")];
  if (!wanted.includes("/")) return usual(filename).endsWith(wanted.replace(/^\.?/, "."));
  return wanted.endsWith("/*") ? actual.startsWith(wanted.slice(0, -1)) : actual === wanted;
}
