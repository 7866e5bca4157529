import { isObject, type Json, type JsonObject } from "@engine/json";
import { JsonError, parseJson } from "@engine/json-text";

/** What some JSON text holds, or else what is wrong with it and where. */
export interface JsonReading<T> {
  value?: T;
  error?: string;
  line?: number;
  column?: number;
}

export function readJson(text: string): JsonReading<Json> {
  try {
    return { value: parseJson(text) };
  } catch (error) {
    if (!(error instanceof JsonError)) throw error;
    return { error: error.message, line: error.line, column: error.column };
  }
}

/** Blank text counts as an empty object. */
export function readJsonObject(text: string): JsonReading<JsonObject> {
  const { value, ...failure } = readJson(text.trim() === "" ? "{}" : text);
  if (failure.error) return failure;
  if (isObject(value)) return { value };
  return { error: 'Put names and values in curly brackets, as in { "total": 120 }.', line: 1 };
}
