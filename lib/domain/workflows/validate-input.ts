import { isObject, type Json } from "@engine/json";
import type { Action, Definition, Field, FieldType, Validation } from "./definition";
import { valueOf, type FieldValues } from "./field-values";
import { kindText, sizeText } from "./file-words";
import { compilePattern } from "./pattern";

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

/** The fields that an action asks for, the required ones first. */
export function fieldsOfAction(definition: Definition, action: Action): Field[] {
  const names = new Set([...action.required_fields, ...action.optional_fields]);
  return [...names].flatMap((name) => definition.fields.find((field) => field.name === name) ?? []);
}

/** Drops what the action does not ask for, and nulls. */
export function acceptedValues(action: Action, given: FieldValues): FieldValues {
  const asked = new Set([...action.required_fields, ...action.optional_fields]);
  return given.filter(({ name, value }) => asked.has(name) && value !== null);
}

/** Every fault, in WES's order: the message, absent fields, types, then validations. */
export function validateInput(
  definition: Definition,
  action: Action,
  input: ActionInput,
): InputFault[] {
  const faults: InputFault[] = [];
  if (action.message_required && !input.message?.trim())
    faults.push({ code: "message_required", message: "Write a message." });
  for (const field of fieldsOfAction(definition, action)) {
    const value = valueOf(input.fields, field.name);
    if (value == null && !action.required_fields.includes(field.name)) continue;
    const fault = faultOfValue(field, value);
    if (fault) faults.push({ ...fault, field: field.name });
  }
  const order = ["message_required", "required", "wrong_type", "invalid"];
  return faults.sort((a, b) => order.indexOf(a.code) - order.indexOf(b.code));
}

const TYPE_HINTS: Partial<Record<FieldType, string>> = {
  string: "Enter text.",
  number: "Enter a number.",
  boolean: "Choose yes or no.",
};

/** As in WES, a file or a datetime field takes any value. */
export function hasType({ type }: Field, value: unknown): boolean {
  return (
    !TYPE_HINTS[type] || (typeof value === type && (type !== "number" || Number.isFinite(value)))
  );
}

/** Checks all but `api` validations, which need the server. */
export function faultOfValue(field: Field, value: Json | undefined): InputFault | undefined {
  if (value !== undefined && !hasType(field, value))
    return { code: "wrong_type", message: TYPE_HINTS[field.type] ?? "" };
  if (value == null)
    return {
      code: "required",
      message: field.type === "file" ? "Choose a file." : "Fill this in.",
    };
  for (const validation of field.validation) {
    const message = complaint(validation, value);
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
  if (type === "number" && /^\s*[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?\s*$/i.test(text))
    return Number(text);
  if (type === "boolean" && /^(true|false)$/i.test(text)) return text.toLowerCase() === "true";
  return text;
}

const EMAIL = /^[^\s@]+@[^\s@.]+(\.[^\s@.]+)+$/;

function complaint(validation: Validation, value: Json): string | undefined {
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
