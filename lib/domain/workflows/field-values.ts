import { isObject, sameJson, type Json, type JsonObject } from "@engine/json";

/** A list, not an object, so that any name is safe. */
export type FieldValues = { name: string; value: Json }[];

export interface FieldChange {
  name: string;
  before: Json;
  after: Json;
}

/** The value of a file field. The first four members are WES's. */
export type FileValue = {
  filename: string;
  encoding: string;
  mimeType: string;
  /** Relative to the folder of uploads. */
  tmp_path: string;
  id: string;
  size: number;
};

export function isFileValue(value: unknown): value is FileValue {
  return (
    isObject(value) &&
    typeof value.filename === "string" &&
    typeof value.size === "number" &&
    typeof value.id === "string" &&
    /^[0-9a-f]{32}$/.test(value.id)
  );
}

export function filesIn(value: Json | undefined): FileValue[] {
  return [value].flat().filter(isFileValue);
}

export function isBlank(value: Json | undefined): boolean {
  return value == null || (Array.isArray(value) && value.length === 0);
}

export function valueOf(fields: FieldValues, name: string): Json | undefined {
  return fields.find((field) => field.name === name)?.value;
}

export function listValues(values: JsonObject = {}): FieldValues {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}

export function valuesByName(fields: FieldValues): JsonObject {
  return Object.fromEntries(fields.map(({ name, value }) => [name, value]));
}

/** Later lists win, and each field keeps its first place. */
export function mergeValues(...lists: FieldValues[]): FieldValues {
  return [...new Map(lists.flat().map((field) => [field.name, field])).values()];
}

export function changesBetween(before: FieldValues, after: FieldValues): FieldChange[] {
  const old = new Map(before.map(({ name, value }) => [name, value]));
  return after
    .filter(({ name, value }) => !sameJson(old.get(name), value))
    .map(({ name, value }) => ({ name, before: old.get(name) ?? null, after: value }));
}

/** A value as a list or a spreadsheet shows it. */
export function valueText(value: Json | undefined): string {
  if (value == null) return "";
  if (filesIn(value).length > 0)
    return filesIn(value)
      .map(({ filename }) => filename)
      .join(", ");
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}
